package org.hubplan.bench.peers;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.bench.peers.TimefoldModel.Homing;
import org.hubplan.bench.peers.TimefoldModel.Hub;
import org.hubplan.bench.peers.TimefoldModel.Solution;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.ParallelLoop;

/**
 * Timefold with its default phases, taking terminals by falling demand. Its open-source edition solves on one thread, so
 * each core runs a solver with its own seed and the best one counts.
 */
final class TimefoldPeer implements Peer {
    @Override
    public String title() {
        return "Timefold";
    }

    @Override
    public boolean canProve() {
        return false;
    }

    @Override
    public boolean models(AssignmentProblem problem) {
        return problem.isPlain();
    }

    @Override
    public Attempt solve(LinkSet links, double seconds, int threads) {
        List<Solver<Solution>> solvers = IntStream.range(0, threads)
                .mapToObj(seed -> solver(seconds, seed))
                .toList();
        Solution[] solutions =
                Stream.generate(() -> unsolved(links)).limit(threads).toArray(Solution[]::new);
        long start = System.nanoTime();
        try (ParallelLoop crew = new ParallelLoop(threads)) {
            crew.forEach(
                    threads,
                    (index, member) -> solutions[index] = solvers.get(index).solve(solutions[index]));
        }
        double elapsed = (System.nanoTime() - start) / 1e9;
        Plan best = Arrays.stream(solutions)
                .filter(solution -> solution.homings.stream().allMatch(homing -> homing.hub != null))
                .max(Comparator.comparing(solution -> solution.score))
                .map(TimefoldPeer::plan)
                .orElse(null);
        return new Attempt(best, false, elapsed);
    }

    private static Solver<Solution> solver(double seconds, long seed) {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Solution.class)
                .withEntityClasses(Homing.class)
                .withConstraintProviderClass(TimefoldModel.Constraints.class)
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withRandomSeed(seed)
                .withTerminationSpentLimit(Duration.ofMillis(Math.round(seconds * 1000)));
        return SolverFactory.<Solution>create(config).buildSolver();
    }

    private static Solution unsolved(LinkSet links) {
        AssignmentProblem problem = links.problem();
        Solution solution = new Solution();
        solution.hubs = IntStream.range(0, problem.concentrators())
                .mapToObj(index -> new Hub(index, problem.capacity(index), problem.openingCost(index)))
                .toList();
        solution.homings = new ArrayList<>();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            Homing homing = new Homing();
            homing.terminal = terminal;
            homing.leastDemand = problem.leastDemand(terminal);
            homing.links = new LinkSet.Link[problem.concentrators()];
            homing.reach = new ArrayList<>();
            for (LinkSet.Link link : links.byTerminal().get(terminal)) {
                homing.links[link.concentrator()] = link;
                homing.reach.add(solution.hubs.get(link.concentrator()));
            }
            solution.homings.add(homing);
        }
        solution.homings.sort(Comparator.comparingLong(homing -> -homing.leastDemand));
        return solution;
    }

    private static Plan plan(Solution solution) {
        int[] assignment = new int[solution.homings.size()];
        solution.homings.forEach(homing -> assignment[homing.terminal] = homing.hub.index());
        return new Plan(assignment);
    }
}

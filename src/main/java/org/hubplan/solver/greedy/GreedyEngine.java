package org.hubplan.solver.greedy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.ParallelLoop;
import org.jspecify.annotations.Nullable;

/** Runs greedy for one alpha or for 0, 0.1 .. 1, and ranks the plans. A step of work is one alpha. Serves one search. */
public final class GreedyEngine implements Engine {
    private static final int MOST_STRANDED_NAMED = 100;

    private final double[] tradeoffs;
    private final List<AlphaResult> alphas = new ArrayList<>();
    private final BestPartial partial = new BestPartial();

    /** @param alpha null for the sweep */
    public GreedyEngine(@Nullable Double alpha) {
        tradeoffs = alpha != null
                ? new double[] {alpha}
                : IntStream.rangeClosed(0, 10)
                        .mapToDouble(tenths -> tenths / 10.0)
                        .toArray();
    }

    /** The result of each alpha so far. */
    public List<AlphaResult> alphas() {
        return List.copyOf(alphas);
    }

    @Override
    public Findings search(SearchTask task) {
        AssignmentProblem problem = task.problem();
        GreedyStart start = new GreedyStart(problem);
        PlanPool pool = new PlanPool(task.spec(), problem.terminals(), new Objectives(problem)::preference);
        int wanted = (int) Math.min(tradeoffs.length, task.budget().workLimit());
        Shortlists shortlists = new Shortlists(problem, start, wanted);
        try (ParallelLoop loop = new ParallelLoop(task.threads())) {
            while (alphas.size() < wanted && !task.budget().isInterrupted()) {
                int first = alphas.size();
                int[][] passes = new int[Math.min(loop.size(), wanted - first)][];
                loop.forEach(
                        passes.length,
                        (index, member) -> passes[index] = new GreedyPass(
                                        problem, start, shortlists, tradeoffs[first + index], task.budget())
                                .run());
                // Passes after an interrupted one are dropped, so that a count of steps says which were done.
                for (int[] pass : passes) {
                    if (pass == null) {
                        break;
                    }
                    record(problem, pass, pool);
                }
                task.listener().accept(findings(pool));
            }
        }
        return findings(pool);
    }

    private void record(AssignmentProblem problem, int[] assignment, PlanPool pool) {
        int[] stranded = IntStream.range(0, assignment.length)
                .filter(terminal -> assignment[terminal] == AssignmentProblem.UNASSIGNED)
                .toArray();
        long cost = problem.planCost(assignment);
        BigDecimal userCost = null;
        if (stranded.length == 0) {
            pool.offer(cost, assignment);
            userCost = problem.hasExactCosts()
                    ? problem.userCost(cost)
                    : new Checker(problem.scenario())
                            .assess(new Plan(assignment))
                            .cost();
        } else {
            partial.offer(stranded.length, cost, assignment);
        }
        List<Terminal> terminals = problem.scenario().network().terminals();
        List<String> ids = Arrays.stream(stranded)
                .limit(MOST_STRANDED_NAMED)
                .mapToObj(terminal -> terminals.get(terminal).id())
                .toList();
        alphas.add(new AlphaResult(tradeoffs[alphas.size()], userCost, stranded.length, ids));
    }

    private Findings findings(PlanPool pool) {
        List<CostedPlan> ranked = pool.ranked();
        return new Findings(ranked, null, false, ranked.isEmpty() ? partial.plan() : null, alphas.size(), 0, List.of());
    }
}

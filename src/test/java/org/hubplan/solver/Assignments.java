package org.hubplan.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** Lists the ways to give each terminal of a small graph one of its links. */
public final class Assignments {
    public static final long NO_PLAN = Long.MAX_VALUE;

    private Assignments() {}

    public static Effort effort() {
        return new Effort(() -> false);
    }

    public static LinkGraph allLinks(AssignmentProblem problem) {
        return new LinkPicker(problem).all(effort());
    }

    /** The array of links is reused. */
    public static void forEach(LinkGraph graph, Consumer<int[]> action) {
        extend(graph, new int[graph.terminals], 0, action);
    }

    /** Null where a terminal has no link. */
    public static int[] any(LinkGraph graph, SplittableRandom random) {
        if (IntStream.range(0, graph.terminals)
                .anyMatch(terminal -> graph.first[terminal] == graph.first[terminal + 1])) {
            return null;
        }
        return IntStream.range(0, graph.terminals)
                .map(terminal -> random.nextInt(graph.first[terminal], graph.first[terminal + 1]))
                .toArray();
    }

    public static WorkingPlan homing(AssignmentProblem problem, LinkGraph graph, int[] links) {
        WorkingPlan homing = new WorkingPlan(problem);
        Arrays.stream(links).forEach(link -> homing.move(graph, link));
        return homing;
    }

    /** A plan of the problem that keeps all limits; null if none turns up. */
    public static WorkingPlan anyFeasible(AssignmentProblem problem, LinkGraph graph, SplittableRandom random) {
        return Stream.generate(() -> any(graph, random))
                .limit(60)
                .filter(Objects::nonNull)
                .map(links -> homing(problem, graph, links))
                .filter(WorkingPlan::isFeasible)
                .findFirst()
                .orElse(null);
    }

    public static long cost(LinkGraph graph, int[] links) {
        return Arrays.stream(links).mapToLong(link -> graph.cost[link]).sum()
                + Arrays.stream(links)
                        .map(link -> graph.concentrator[link])
                        .distinct()
                        .mapToLong(site -> graph.openingCost[site])
                        .sum();
    }

    public static boolean fits(LinkGraph graph, int[] links) {
        long[] room = graph.capacity.clone();
        for (int link : links) {
            room[graph.concentrator[link]] -= graph.demand[link];
            if (room[graph.concentrator[link]] < 0) {
                return false;
            }
        }
        return graph.keepsRows(links);
    }

    public static long optimum(LinkGraph graph) {
        long[] least = {NO_PLAN};
        forEach(graph, links -> least[0] = fits(graph, links) ? Math.min(least[0], cost(graph, links)) : least[0]);
        return least[0];
    }

    /** Random mixes of all rules whose numbers are exact, and which have few enough assignments to list. */
    public static Stream<AssignmentProblem> problems(int count) {
        return LongStream.range(0, 10L * count)
                .mapToObj(seed -> new AssignmentProblem(RandomLimits.of(seed, 5, 3, 3)))
                .filter(problem -> problem.hasExactDemands()
                        && problem.hasExactCosts()
                        && Math.pow(problem.concentrators(), problem.terminals()) < 3000)
                .limit(count);
    }

    public static String name(AssignmentProblem problem) {
        return problem.scenario().network().name();
    }

    private static void extend(LinkGraph graph, int[] links, int terminal, Consumer<int[]> action) {
        if (terminal == links.length) {
            action.accept(links);
            return;
        }
        for (links[terminal] = graph.first[terminal]; links[terminal] < graph.first[terminal + 1]; links[terminal]++) {
            extend(graph, links, terminal + 1, action);
        }
    }
}

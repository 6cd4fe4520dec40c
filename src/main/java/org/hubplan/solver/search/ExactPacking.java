package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.exact.BinCompletion;
import org.hubplan.solver.exact.Goal;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;

/** Runs {@link BinCompletion} on a small problem with next to no spare capacity, each time for longer. */
final class ExactPacking extends Phase {
    private static final PackingParameters TUNING = PackingParameters.DEFAULT;

    private long ticks = TUNING.firstTicks();

    ExactPacking(Incumbents incumbents) {
        super(incumbents);
    }

    static boolean suits(AssignmentProblem problem) {
        if (problem.terminals() > BinCompletion.MOST_TERMINALS
                || problem.hasLinkDemands()
                || !problem.hasExactDemands()) {
            return false;
        }
        double demand = IntStream.range(0, problem.terminals())
                .mapToDouble(terminal -> (double) problem.leastDemand(terminal))
                .sum();
        double capacity = IntStream.range(0, problem.concentrators())
                .mapToDouble(site -> (double) problem.capacity(site))
                .sum();
        double mean = demand / problem.terminals();
        return mean >= TUNING.leastMeanDemand()
                && capacity >= demand
                && capacity - demand <= TUNING.spareShare() * mean;
    }

    @Override
    void resume(long slice) {
        if (ticks > TUNING.mostTicks()) {
            return;
        }
        long allowed = ticks;
        // Ranks after the first depend on those above, so for a list all plans are gathered.
        boolean bestOnly = incumbents.spec.count() == 1;
        long cutoff = bestOnly ? incumbents.bestCost() - 1 : Long.MAX_VALUE;
        then(allowed == TUNING.firstTicks() ? 0 : allowed, effort -> {
            LinkGraph all = new LinkPicker(problem).all(effort);
            Gathering found = new Gathering(all, cutoff, bestOnly);

            boolean complete = !all.linksEveryTerminal()
                    || (BinCompletion.search(all, found, allowed, effort) && !found.overflowed);
            return () -> {
                found.plans.stream()
                        .sorted(Comparator.comparingLong(CostedPlan::cost))
                        .forEachOrdered(incumbents::offer);
                if (complete) {
                    incumbents.raiseLeastCost(incumbents.best() == null ? 0 : incumbents.bestCost());
                    incumbents.proveList();
                }
                ticks = complete ? Long.MAX_VALUE : ticks * TUNING.growth();
            };
        });
    }

    private final class Gathering implements Goal {
        private final LinkGraph graph;
        private final List<CostedPlan> plans = new ArrayList<>();
        private long cutoff;
        private boolean bestOnly;
        private boolean overflowed;

        Gathering(LinkGraph graph, long cutoff, boolean bestOnly) {
            this.graph = graph;
            this.cutoff = cutoff;
            this.bestOnly = bestOnly;
        }

        @Override
        public long cutoff() {
            return cutoff;
        }

        @Override
        public void found(int[] linkOf, long cost) {
            plans.add(new CostedPlan(cost, problem.toPlan(graph.concentratorsOf(linkOf))));
            if (!bestOnly && plans.size() == TUNING.mostPlans()) {
                overflowed = true;
                bestOnly = true;
            }
            cutoff = bestOnly ? cost - 1 : cutoff;
        }
    }
}

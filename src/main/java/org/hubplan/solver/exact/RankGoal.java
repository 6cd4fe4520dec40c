package org.hubplan.solver.exact;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.model.Plan;
import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * K-best enumeration, the goal of a tree over a whole problem: the cheapest few plans that differ enough from those
 * ranked above them.
 */
public final class RankGoal implements Goal {
    private final LinkGraph graph;

    /** Null where the graph has the network's own sites. */
    private final @Nullable Mapping mapping;

    private final int count;
    private final int minDifference;
    private final List<CostedPlan> above;
    private final PlanPool pool;
    private final List<CostedPlan> found = new ArrayList<>();
    private long cutoff;

    private RankGoal(
            LinkGraph graph,
            @Nullable Mapping mapping,
            long cutoff,
            int count,
            int minDifference,
            List<CostedPlan> above) {
        this.mapping = mapping;
        this.graph = graph;
        this.cutoff = cutoff;
        this.count = count;
        this.minDifference = minDifference;
        this.above = above;
        pool = new PlanPool(new PoolSpec(count, 1, null, null, false), graph.terminals, null);
    }

    /** The cheapest plan that differs enough from each of those above. */
    public static RankGoal nextRank(
            LinkGraph graph, @Nullable Mapping mapping, long cutoff, int minDifference, List<CostedPlan> above) {
        return new RankGoal(graph, mapping, cutoff, 1, minDifference, above);
    }

    /** The plain top list, of which some plans are known. The problem's homes must tell its plans apart. */
    public static RankGoal cheapestPlans(
            LinkGraph graph, @Nullable Mapping mapping, long cutoff, int count, List<CostedPlan> known) {
        RankGoal goal = new RankGoal(graph, mapping, cutoff, count, 1, List.of());
        known.forEach(goal.pool::offer);
        return goal;
    }

    public List<CostedPlan> plans() {
        return found;
    }

    @Override
    public long cutoff() {
        return cutoff;
    }

    @Override
    public void found(int[] linkOf, long cost) {
        int[] assignment = graph.concentratorsOf(linkOf);
        Plan plan = mapping == null ? new Plan(assignment) : mapping.lift(assignment);
        CostedPlan costed = new CostedPlan(cost, plan);
        if (above.stream().allMatch(other -> plan.differsFrom(other.plan(), minDifference)) && pool.offer(costed)) {
            found.add(costed);
            List<CostedPlan> ranked = pool.ranked();
            if (ranked.size() == count) {
                cutoff = Math.min(cutoff, ranked.get(count - 1).cost() - 1);
            }
        }
    }

    /** Even if every free terminal differs from a plan above, that may be too few. */
    @Override
    public boolean isWithinReach(Remainder remainder, Effort effort) {
        for (int rank = 0; rank < above.size() && (mapping != null || remainder.freeCount() < minDifference); rank++) {
            int difference = 0;
            for (int terminal = 0; terminal < graph.terminals && difference < minDifference; terminal++) {
                difference += mostDifference(
                        terminal,
                        remainder.settledLink[terminal],
                        above.get(rank).plan());
            }
            effort.spend(graph.terminals);
            if (difference < minDifference) {
                return false;
            }
        }
        return true;
    }

    /** @param link below 0 while the terminal is free */
    private int mostDifference(int terminal, int link, Plan plan) {
        if (mapping == null) {
            return link < 0 || graph.concentrator[link] != plan.concentratorOf(terminal) ? 1 : 0;
        }
        return link < 0 ? mapping.weight(terminal) : mapping.difference(terminal, graph.concentrator[link], plan);
    }
}

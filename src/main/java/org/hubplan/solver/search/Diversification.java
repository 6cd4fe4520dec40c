package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.diversity.Composer;
import org.hubplan.solver.diversity.PatchLibrary;
import org.hubplan.solver.diversity.SimplePatches;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Searches for alternatives on purpose. It keeps the list full by {@link SimplePatches}. In between it collects cheap
 * changes to the best plans and goes down the list, composing for each rank a plan that is far enough from those above.
 */
final class Diversification extends Phase {
    private static final DiversificationParameters TUNING = DiversificationParameters.DEFAULT;

    private final PriceSearch prices;
    private final PoolSpec spec;

    private final PatchLibrary library = new PatchLibrary();
    private final PlanPool list;
    private int nextRank;
    private int failures;

    private long nextDeal;

    /** A best plan that costs less than this has left the plans of the last deal too far behind. */
    private long dealUnder = Long.MAX_VALUE;

    Diversification(Incumbents incumbents, PriceSearch prices) {
        super(incumbents);
        this.prices = prices;
        spec = new PoolSpec(
                incumbents.spec.count() + TUNING.reserves(), incumbents.spec.minDifference(), null, null, false);
        list = new PlanPool(spec, problem.terminals(), null);
    }

    @Override
    public double share() {
        return incumbents.isBestProved() || isDealDue()
                ? 1
                : isWanting() ? TUNING.fillingShare() : TUNING.refiningShare();
    }

    /** Whether the list is short, or its end is far behind the best plan. */
    private boolean isWanting() {
        List<CostedPlan> ranked = incumbents.ranked();
        return ranked.size() < incumbents.spec.count()
                || (double) ranked.get(ranked.size() - 1).cost()
                        > (1 + TUNING.closeShare()) * (double) incumbents.bestCost();
    }

    @Override
    void resume(long slice) {
        Guide guide = incumbents.guide();
        WorkingPlan best = incumbents.improved();
        if (best != null && incumbents.spec.count() > 1) {
            if (isDealDue()) {
                deal(best);
            } else if (guide != null) {
                refine(best, guide, slice);
            }
        }
    }

    private boolean isDealDue() {
        return incumbents.spec.minDifference() >= TUNING.leastDealtDifference()
                && incumbents.ticks >= nextDeal
                && incumbents.bestCost() < dealUnder;
    }

    private void deal(WorkingPlan best) {
        AnnealingCore core = incumbents.annealingCore;
        LinkGraph graph = core == null ? prices.graph() : core.graph();
        double[] price = core == null ? prices.capacityPrices() : core.price();
        then(20L * graph.links, effort -> {
            List<CostedPlan> plans = SimplePatches.plans(best, graph, price, incumbents.spec, effort);
            long dearest = plans.stream().mapToLong(CostedPlan::cost).reduce(best.cost(), Math::max);
            return () -> {
                dealUnder = best.cost() - (dearest - best.cost()) / 2;
                nextDeal = incumbents.ticks + TUNING.dealingPause() * effort.spent();
                plans.forEach(incumbents::offer);
            };
        });
    }

    private void refine(WorkingPlan best, Guide guide, long slice) {
        List<CostedPlan> ranked = incumbents.ranked();
        SplittableRandom random = incumbents.newRandom();
        WorkingPlan member = incumbents.population.anyMember(random);
        long ticks = Math.max(slice, TUNING.leastTicks() * best.terminals());
        then(ticks, effort -> {
            ranked.forEach(list::offer);
            harvest(best, member, guide, ticks / 2, random, effort);
            List<CostedPlan> found = compose(best, ticks, random, effort);
            return () -> found.forEach(incumbents::offer);
        });
    }

    private void harvest(
            WorkingPlan best,
            @Nullable WorkingPlan member,
            Guide guide,
            long ticks,
            SplittableRandom random,
            Effort effort) {
        List<CostedPlan> ranked = list.ranked();
        WorkingPlan plan = someGoodPlan(best, ranked, random);
        if (member != null) {
            library.learn(plan, member, effort);
        }
        library.learn(
                plan, best.changedTo(ranked.get(random.nextInt(ranked.size())).plan()), effort);
        long spread = ranked.size() < spec.count()
                ? Long.MAX_VALUE / 4
                : ranked.get(ranked.size() - 1).cost() - best.cost();
        long typical = (long) (guide.typicalPenalty() * (1 + failures) * TUNING.allowance() * random.nextDouble());
        library.harvest(plan, guide, 1 + Math.min(spread, typical), ticks, random, effort);
        library.trim(best);
    }

    private List<CostedPlan> compose(WorkingPlan best, long end, SplittableRandom random, Effort effort) {
        List<CostedPlan> found = new ArrayList<>();
        do {
            List<CostedPlan> ranked = list.ranked();
            nextRank = nextRank >= Math.min(ranked.size(), spec.count() - 1) ? 1 : nextRank + 1;
            // While the list is short, filling it matters more than improving it.
            int rank = ranked.size() < spec.count() && random.nextBoolean() ? ranked.size() : nextRank;
            List<CostedPlan> above = ranked.subList(0, rank);
            WorkingPlan plan = someGoodPlan(best, above, random);
            boolean composed = new Composer(plan, above, spec.minDifference(), effort).compose(library, random);
            if (composed
                    && (rank == ranked.size() || plan.cost() < ranked.get(rank).cost())) {
                CostedPlan costed = plan.toCostedPlan();
                list.offer(costed);
                found.add(costed);
                effort.spend((long) (ranked.size() - rank) * plan.terminals() / 2);
            }
            effort.spend(2000 + 10L * plan.terminals() + 20L * ranked.size());
        } while (effort.spent() < end);
        failures = list.ranked().size() < spec.count() ? failures + 1 : 0;
        return found;
    }

    /** A copy of rank 1, or at times of another of these. */
    private static WorkingPlan someGoodPlan(WorkingPlan best, List<CostedPlan> plans, SplittableRandom random) {
        return random.nextBoolean()
                ? best.copy()
                : best.changedTo(plans.get(random.nextInt(1 + random.nextInt(plans.size())))
                        .plan());
    }
}

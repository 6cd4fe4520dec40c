package org.hubplan.solver.search;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.improve.TransferChains;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The links to anneal on, and the prices to start from.
 *
 * @param price per concentrator, of its capacity alone
 * @param relaxed what the bound makes of each terminal, where sites are chosen and there is a bound
 */
record AnnealingBasis(
        LinkGraph graph,
        double[] price,
        RowPrices rowPrices,
        @Nullable RelaxedPlan relaxed) {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    AnnealingBasis(LinkGraph graph, double[] price, RowPrices rowPrices) {
        this(graph, price, rowPrices, null);
    }
    /** Whether annealing is the main way to good plans here. Elsewhere, exact regions usually do better. */
    static boolean leads(AssignmentProblem problem) {
        return problem.choosesSites() || !problem.sideLimits().isEmpty();
    }

    /** Whether a short annealing is the soonest way to a good plan here, whatever the rules. */
    static boolean isLarge(AssignmentProblem problem) {
        return problem.terminals() >= TUNING.largeTerminals();
    }

    /** Whether ejection chains from the prices are sooner than that even so, since they follow the map. */
    static boolean isTooVast(AssignmentProblem problem) {
        return problem.terminals() >= TUNING.vastTerminals() && !leads(problem);
    }

    static boolean isHuge(AssignmentProblem problem) {
        return problem.terminals() >= TUNING.hugeTerminals();
    }

    /** Each terminal's link in the plan where the graph has it, and else its first. */
    static int[] linksOf(IntUnaryOperator plan, LinkGraph graph) {
        return IntStream.range(0, graph.terminals)
                .map(terminal -> Math.max(graph.first[terminal], graph.find(terminal, plan.applyAsInt(terminal))))
                .toArray();
    }

    /**
     * Adds the nearest links where sites are chosen, and else the cheapest at the prices.
     *
     * @param failures annealings without a plan, each of which is a reason for more links
     */
    AnnealingBasis widened(AssignmentProblem problem, @Nullable Guide guide, int failures, Effort effort) {
        int links = (problem.choosesSites() ? TUNING.sitingLinks() : TUNING.links()) * (1 + failures / 2);
        links = Math.max(TUNING.leastLinks(), Math.min(links, TUNING.mostLinks() / problem.terminals()));
        double[] newPrice = guide == null ? price : guide.limitPrice();
        double[] pickBy = problem.choosesSites() ? new double[price.length] : guide == null ? price : guide.price();
        LinkGraph wider = new LinkPicker(problem).cheapest(pickBy, links, guide == null ? graph : guide.core(), effort);
        if (guide == null) {
            return new AnnealingBasis(wider, price, rowPrices);
        }
        return new AnnealingBasis(
                wider, newPrice, guide.rowPrices(), problem.choosesSites() ? RelaxedPlan.of(guide) : null);
    }

    /**
     * Ends the overloads of a complete plan and fills its idle room, by chains over the whole map.
     *
     * @param near the concentrators whose idle room is new
     */
    void settle(WorkingPlan plan, double[] at, IntPredicate near, long ticks, Effort effort) {
        TransferChains chains = new TransferChains(plan, graph, at, effort);
        if (plan.brokenRows() == 0 && chains.repair(ticks)) {
            chains.descend(near, ticks);
        }
    }

    /**
     * The scale of an annealing of some terminals. Where sites are chosen, the bound knows better than a plan how much of
     * the opening costs is in doubt.
     */
    double scaleOf(LinkGraph part, int[] start, IntStream terminals) {
        double ofPlan = Annealing.scaleOf(part, start);
        if (relaxed == null) {
            return ofPlan;
        }
        double ofBound = TUNING.surplusScale()
                * terminals
                        .mapToDouble(terminal -> relaxed.surplus()[terminal])
                        .average()
                        .orElse(0);
        return ofBound > 0 ? ofBound : ofPlan;
    }

    Annealing anneal(int[] start, Annealing.Cooling cooling, SplittableRandom random) {
        return new Annealing(graph, start, rowPrices.after(price, graph.concentrators, graph.rows()), cooling, random);
    }
}

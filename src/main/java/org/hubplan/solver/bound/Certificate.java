package org.hubplan.solver.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * What some multipliers prove for a whole problem. A bound over pruned links is no bound, so they are evaluated on all
 * links, or on a wide graph with a deduction for the links outside it.
 *
 * @param penalty per link of the graph
 * @param rowPrices the side rows' multipliers that went into the bound
 */
record Certificate(LinkGraph graph, double[] penalty, double bound, long leastCost, RowPrices rowPrices) {
    private static final RootParameters TUNING = RootParameters.DEFAULT;

    /** @param multiplier of the terminals */
    static Certificate onAll(
            LinkPicker picker, LinkGraph all, double[] multiplier, RowPrices rowPrices, Effort effort) {
        Relaxation relaxation = Relaxation.ofWhole(all, picker.problem, effort);
        Penalties penalties = new Penalties(relaxation);
        double[] onGraph = rowPrices.after(multiplier, all.terminals, all.rows());
        double bound = penalties.compute(onGraph, effort);
        return new Certificate(
                all,
                penalties.byLink(),
                bound,
                relaxation.roundUp(bound),
                new RowPrices(all.rows(), onGraph, all.terminals));
    }

    /**
     * The wide graph holds the core, and every link whose profit, less its demand at its knapsack's critical ratio, is
     * above minus a margin. So a filling that uses any other link is worth at most the fractional bound less the margin.
     * May lower some multipliers.
     */
    static Certificate onWide(
            LinkPicker picker,
            LinkGraph core,
            KnapsackDuals duals,
            double[] multiplier,
            RowPrices rowPrices,
            Effort effort) {
        double[] price = picker.lessRebates(duals.ratio(), rowPrices);
        double margin = TUNING.marginFactor() * duals.widestGap();
        int mostLinks = Math.max(TUNING.mostWideLinks(), 2 * core.links);
        while (margin > 1e-3
                && picker.countUnder(price, ceiling(multiplier, margin), TUNING.mostWideLinksPerTerminal(), effort)
                        > mostLinks) {
            margin /= TUNING.marginFactor();
        }
        LinkGraph wide = widen(
                picker,
                core,
                price,
                multiplier,
                margin,
                (int) ((long) TUNING.crowding() * mostLinks / core.terminals),
                effort);
        Relaxation relaxation = Relaxation.ofWhole(wide, picker.problem, effort);
        Penalties penalties = new Penalties(relaxation);
        double[] onGraph = rowPrices.after(multiplier, wide.terminals, wide.rows());
        double onWide = penalties.compute(onGraph, effort);
        double[] outside = new double[price.length];
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            relaxation.fillSack(concentrator, onGraph);
            outside[concentrator] = relaxation.sack.boundAt(duals.ratio()[concentrator]) - margin;
        }
        double bound = onWide - relaxation.fallIfEarningAtLeast(outside);
        return new Certificate(
                wide,
                penalties.byLink(),
                bound,
                relaxation.roundUp(bound),
                new RowPrices(wide.rows(), onGraph, wide.terminals));
    }

    private static LinkGraph widen(
            LinkPicker picker,
            LinkGraph core,
            double[] price,
            double[] multiplier,
            double margin,
            int affordable,
            Effort effort) {
        int most = Math.min(TUNING.mostWideLinksPerTerminal(), affordable);
        LinkGraph wide = picker.cheapest(price, most, ceiling(multiplier, margin), core, effort);
        for (int terminal = 0; terminal < wide.terminals; terminal++) {
            if (wide.first[terminal + 1] - wide.first[terminal] >= most) {
                // The list may have been cut short. A lower multiplier makes the rest unprofitable enough.
                double last = wide.value(wide.first[terminal] + most - 1, price);
                multiplier[terminal] = Math.min(multiplier[terminal], last - margin);
            }
        }
        return wide;
    }

    private static IntToDoubleFunction ceiling(double[] multiplier, double margin) {
        return terminal -> multiplier[terminal] + margin;
    }

    /** About two links per terminal have a lower penalty. */
    double typicalPenalty() {
        double[] sample = new double[Math.min(penalty.length, TUNING.penaltySample())];
        Arrays.setAll(sample, index -> penalty[(int) ((long) index * penalty.length / sample.length)]);
        Arrays.sort(sample);
        long rank = 2L * graph.terminals * sample.length / penalty.length;
        return Math.max(0.5, sample[(int) Math.min(sample.length - 1, rank)]);
    }
}

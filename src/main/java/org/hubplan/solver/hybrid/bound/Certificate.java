package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What some multipliers prove for a whole problem. A bound over pruned links is no bound, so they are evaluated on all
 * links, or on a wide graph with a deduction for the links outside it.
 *
 * @param penalty per link of the graph
 */
record Certificate(LinkGraph graph, double[] penalty, double bound, long leastCost) {
    private static final int MOST_LINKS = 3_000_000;
    private static final int MOST_LINKS_PER_TERMINAL = 1000;

    static Certificate onAll(LinkPicker picker, LinkGraph all, double[] multiplier, Effort effort) {
        Relaxation relaxation = Relaxation.ofWhole(all, picker.problem, effort);
        Penalties penalties = new Penalties(relaxation);
        double bound = penalties.compute(multiplier, effort);
        return new Certificate(all, penalties.byLink(), bound, relaxation.roundUp(bound));
    }

    /**
     * The wide graph holds the core, and every link whose profit, less its demand at its knapsack's critical ratio, is
     * above minus a margin. So a filling that uses any other link is worth at most the fractional bound less the margin.
     * May lower some multipliers.
     */
    static Certificate onWide(LinkPicker picker, Relaxation onCore, double[] multiplier, Effort effort) {
        double[] ratio = new double[picker.capacity.length];
        double margin = 0;
        for (int concentrator = 0; concentrator < ratio.length; concentrator++) {
            onCore.fillSack(concentrator, multiplier);
            ratio[concentrator] = onCore.sack.criticalRatio();
            margin = Math.max(margin, 1.5 * (onCore.sack.boundAt(ratio[concentrator]) - onCore.sack.solve()));
            onCore.report(effort);
        }
        while (margin > 1e-3
                && picker.countUnder(ratio, ceiling(multiplier, margin), MOST_LINKS_PER_TERMINAL, effort)
                        > MOST_LINKS) {
            margin /= 1.5;
        }
        LinkGraph wide = widen(picker, onCore.remainder.graph, ratio, multiplier, margin, effort);
        Relaxation relaxation = Relaxation.ofWhole(wide, picker.problem, effort);
        Penalties penalties = new Penalties(relaxation);
        double bound = penalties.compute(multiplier, effort);
        for (int concentrator = 0; concentrator < ratio.length; concentrator++) {
            relaxation.fillSack(concentrator, multiplier);
            double outside = relaxation.sack.boundAt(ratio[concentrator]) - margin;
            bound -= Math.max(0, outside - relaxation.earnings[concentrator]);
        }
        return new Certificate(wide, penalties.byLink(), bound, relaxation.roundUp(bound));
    }

    private static LinkGraph widen(
            LinkPicker picker, LinkGraph core, double[] ratio, double[] multiplier, double margin, Effort effort) {
        int most = Math.min(MOST_LINKS_PER_TERMINAL, 4 * MOST_LINKS / core.terminals);
        LinkGraph wide = picker.cheapest(ratio, most, ceiling(multiplier, margin), core, effort);
        for (int terminal = 0; terminal < wide.terminals; terminal++) {
            if (wide.first[terminal + 1] - wide.first[terminal] >= most) {
                // The list may have been cut short. A lower multiplier makes the rest unprofitable enough.
                double last = wide.value(wide.first[terminal] + most - 1, ratio);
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
        double[] sample = new double[Math.min(penalty.length, 20_000)];
        Arrays.setAll(sample, index -> penalty[(int) ((long) index * penalty.length / sample.length)]);
        Arrays.sort(sample);
        long rank = 2L * graph.terminals * sample.length / penalty.length;
        return Math.max(0.5, sample[(int) Math.min(sample.length - 1, rank)]);
    }
}

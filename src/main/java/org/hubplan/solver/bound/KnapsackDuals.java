package org.hubplan.solver.bound;

import org.hubplan.solver.work.Effort;

/**
 * What the knapsacks of a relaxation say of capacity.
 *
 * @param ratio per concentrator: the critical ratio, which is the price of its capacity once it is open
 * @param widestGap the most by which a knapsack's fractional bound is above its value
 */
record KnapsackDuals(double[] ratio, double widestGap) {
    static KnapsackDuals of(Relaxation relaxation, double[] multiplier, Effort effort) {
        double[] ratio = new double[relaxation.earnings.length];
        double gap = 0;
        relaxation.pricedRows.priceItems(multiplier);
        for (int concentrator = 0; concentrator < ratio.length; concentrator++) {
            relaxation.fillSack(concentrator, multiplier);
            ratio[concentrator] = relaxation.sack.criticalRatio();
            gap = Math.max(gap, relaxation.sack.boundAt(ratio[concentrator]) - relaxation.sack.solve());
            relaxation.report(effort);
        }
        return new KnapsackDuals(ratio, gap);
    }
}

package org.hubplan.solver.periods.horizon;

/**
 * What the bound finds the limits that span the whole map to be worth, per period, in units of cost.
 *
 * @param move of one move more
 * @param spend of one unit of price more in the budget
 */
public record ShadowPrices(double[] move, double[] spend) {
    public static ShadowPrices none(Horizon horizon) {
        return new ShadowPrices(new double[horizon.periods], new double[horizon.periods]);
    }
}

package org.hubplan.solver.design;

/**
 * The rules of one tier of sites, and of the links or uplinks into it.
 *
 * @param perLength what a unit of a link's own cost is priced at, in the problem's units
 * @param perLoad the same, for each unit of load on the link
 * @param longest the highest own cost that a link may have
 * @param longestSpan the greatest length that a link may have
 */
public record Tier(double perLength, double perLoad, double longest, double longestSpan, int mostOpen) {
    public double rate(long load) {
        return perLength + perLoad * (double) load;
    }
}

package org.hubplan.solver.design;

/**
 * A site at one of its sizes, in the problem's units.
 *
 * @param fixed its opening cost less what is installed, and its running cost
 * @param least main load
 * @param most per resource, the main one first. It is never above all that the terminals can ask for
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops, and never compared.
public record SiteSize(double fixed, double perLoad, long least, long[] most) {
    public long capacity() {
        return most[0];
    }
}

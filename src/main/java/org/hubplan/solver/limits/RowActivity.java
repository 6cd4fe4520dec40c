package org.hubplan.solver.limits;

/** The left-hand sides of all side rows under a plan, kept up to date as terminals move. */
public final class RowActivity {
    private final SideLimits limits;
    private final RowMap sums;
    private final Terms terms = new Terms();
    private int broken;

    public RowActivity(SideLimits limits) {
        this.limits = limits;
        sums = new RowMap();
    }

    public RowActivity(RowActivity other) {
        limits = other.limits;
        sums = new RowMap(other.sums);
        broken = other.broken;
    }

    /** @param sign 1 as the link comes into use, -1 as it goes */
    public void countLink(int terminal, int concentrator, long demand, int sign) {
        count(limits.ofLink(terminal, concentrator, demand, terms), sign);
    }

    public void countOpening(int concentrator, int sign) {
        count(limits.ofOpening(concentrator, terms), sign);
    }

    /** How much the row's sum may still grow; negative where it is broken. */
    public long slack(long row) {
        return limits.bound(row) - sums.get(row);
    }

    public int brokenRows() {
        return broken;
    }

    private void count(Terms changed, int sign) {
        for (int term = 0; term < changed.size(); term++) {
            long change = sign * changed.coefficient(term);
            long excess = sums.add(changed.row(term), change) - limits.bound(changed.row(term));
            broken += (excess > 0 ? 1 : 0) - (excess - change > 0 ? 1 : 0);
        }
    }
}

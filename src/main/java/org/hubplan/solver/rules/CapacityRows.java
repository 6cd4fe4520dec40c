package org.hubplan.solver.rules;

import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** A second capacity of each concentrator: the amounts on its links, less the capacity if it is open, are at most 0. */
record CapacityRows(long[] capacity, Amount amount) implements SideLimit {
    static final long UNLIMITED = -1;

    /** What a link takes of the capacity. */
    interface Amount {
        long of(int terminal, int concentrator);
    }

    @Override
    public long bound() {
        return 0;
    }

    @Override
    public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
        if (capacity[concentrator] != UNLIMITED) {
            terms.add(concentrator, amount.of(terminal, concentrator));
        }
    }

    @Override
    public void addOpeningTerms(int concentrator, Terms terms) {
        terms.add(concentrator, -Math.max(0, capacity[concentrator]));
    }
}

package org.hubplan.solver.reduction;

import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** The least load of each concentrator: that load if it is open, less the demands on its links, is at most 0. */
final class LeastLoad implements SideLimit {
    private final long[] least;

    LeastLoad(long[] least) {
        this.least = least;
    }

    @Override
    public long bound() {
        return 0;
    }

    @Override
    public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
        terms.add(concentrator, least[concentrator] > 0 ? -demand : 0);
    }

    @Override
    public void addOpeningTerms(int concentrator, Terms terms) {
        terms.add(concentrator, least[concentrator]);
    }

    @Override
    public void addRebateTerms(int concentrator, Terms terms) {
        terms.add(concentrator, least[concentrator] > 0 ? -1 : 0);
    }
}

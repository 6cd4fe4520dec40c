package org.hubplan.solver.reduction;

import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** The most sites in use. */
record MostOpen(Mapping mapping, long bound) implements SideLimit {
    @Override
    public void addOpeningTerms(int concentrator, Terms terms) {
        terms.add(0, concentrator == mapping.unserved() ? 0 : 1);
    }

    @Override
    public boolean countsOpenings() {
        return true;
    }
}

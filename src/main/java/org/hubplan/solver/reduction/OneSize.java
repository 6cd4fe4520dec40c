package org.hubplan.solver.reduction;

import org.hubplan.model.Network;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** Of the concentrators that stand for one site's sizes, at most one is in use. */
record OneSize(Mapping mapping) implements SideLimit {
    @Override
    public long bound() {
        return 1;
    }

    @Override
    public void addOpeningTerms(int concentrator, Terms terms) {
        if (mapping.size(concentrator) != Network.NONE) {
            terms.add(mapping.site(concentrator), 1);
        }
    }
}

package org.hubplan.solver.rules;

import org.hubplan.model.Network;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.ReducedScenario;

/** The field {@code sizes}: of the concentrators that stand for one site's sizes, at most one is in use. */
final class OneSize extends RuleUnit implements SideLimit {
    OneSize(ReducedScenario problem) {
        super(problem);
    }

    @Override
    SideLimit rows(boolean generous) {
        return this;
    }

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

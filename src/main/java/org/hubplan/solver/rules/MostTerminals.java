package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collections;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** The field and the rule {@code maxTerminals}. */
final class MostTerminals extends FurtherMeasure {
    MostTerminals(ReducedScenario problem) {
        super(problem);
    }

    @Override
    double listed(int member, int site) {
        return 1;
    }

    @Override
    @Nullable
    BigDecimal capacity(int site) {
        long most = most(network.concentrators().get(site));
        return most == CapacityRows.UNLIMITED ? null : BigDecimal.valueOf(most);
    }

    @Override
    public String explained(String finding) {
        return "Places for terminals run short under maxTerminals, where each takes 1. " + finding;
    }

    @Override
    String noun() {
        return "places for terminals";
    }

    @Override
    SideLimit rows(boolean generous) {
        return new CapacityRows(
                perConcentrator((site, size) -> most(site), CapacityRows.UNLIMITED),
                (terminal, each) -> mapping.memberCount(terminal));
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.addCeiling(
                Rule.MAX_TERMINALS,
                plan -> BigDecimal.valueOf(Collections.max(plan.assessment().terminalCounts())));
        if (network.concentrators().stream().anyMatch(site -> site.maxTerminals() != null)) {
            limits.add(LimitsInEffect.Place.FIELD, new OwnLimits(network));
        }
    }

    private long most(Concentrator site) {
        int most = Math.min(
                requireNonNullElse(site.maxTerminals(), Integer.MAX_VALUE),
                requireNonNullElse(rules.maxTerminals(), Integer.MAX_VALUE));
        return most == Integer.MAX_VALUE ? CapacityRows.UNLIMITED : most;
    }

    private static final class OwnLimits extends SiteLimit {
        OwnLimits(Network network) {
            super(network, "maxTerminals", "the concentrators' own limits on terminals");
        }

        @Override
        public void lift(Amendment amendment) {
            amendment
                    .sites()
                    .replaceAll(site -> site.toBuilder().maxTerminals(null).build());
        }

        @Override
        @Nullable
        Adjustment changeAt(int site, Witness witness) {
            Integer most =
                    witness.scenario().network().concentrators().get(site).maxTerminals();
            int count = witness.assessment().terminalCounts().get(site);
            return most == null || count <= most ? null : change(site, Network.NONE, most, BigDecimal.valueOf(count));
        }

        @Override
        Concentrator with(Concentrator site, int size, double value) {
            return site.toBuilder().maxTerminals((int) value).build();
        }

        @Override
        String advice(String total, String where) {
            return "raise the limit on terminals by %s %s".formatted(total, where);
        }
    }
}

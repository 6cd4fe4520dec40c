package org.hubplan.solver.reduction;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.SideLimits;

/** Turns each rule and field that limits plans, beyond the main capacity, into a {@link SideLimit}. */
public final class ScenarioLimits {
    private final Scenario scenario;
    private final Network network;
    private final Rules rules;
    private final Mapping mapping;
    private final AmountScale demandScale;
    private final List<Resource> resources;

    public ScenarioLimits(Scenario scenario, Mapping mapping, AmountScale demandScale) {
        this.scenario = scenario;
        this.mapping = mapping;
        this.demandScale = demandScale;
        network = scenario.network();
        rules = scenario.rules();
        resources = network.resources().stream()
                .map(name -> new Resource(scenario, mapping, name))
                .toList();
    }

    /** False where any amounts were rounded. */
    public boolean isExact() {
        return demandScale.isExact() && resources.stream().allMatch(Resource::isExact);
    }

    /**
     * Both kinds have the same rows under the same keys.
     *
     * @param generous for proofs: whatever holds in the user's numbers holds here. Else the other way round, for plans
     */
    public SideLimits build(boolean generous) {
        List<SideLimit> limits = new ArrayList<>();
        for (Resource resource : resources) {
            addCapacity(
                    limits,
                    perConcentrator((site, size) -> resource.capacity(size, generous), SiteCapacity.UNLIMITED),
                    resource::amount);
        }
        addCapacity(
                limits,
                perConcentrator((site, size) -> mostTerminals(site), SiteCapacity.UNLIMITED),
                (terminal, concentrator) -> mapping.memberCount(terminal));
        if (hasLeastLoads(scenario)) {
            limits.add(new LeastLoad(
                    perConcentrator((site, size) -> demandScale.least(leastLoad(rules, site, size), generous), 0)));
        }
        if (rules.maxOpen() != null && rules.maxOpen() < network.concentrators().size()) {
            limits.add(new MostOpen(mapping, rules.maxOpen()));
        }
        if (network.hasSizes()) {
            limits.add(new OneSize(mapping));
        }
        if (rules.maxMoves() != null) {
            limits.add(new MostMoves(network, mapping, rules.maxMoves()));
        }
        if (rules.apart() != null) {
            limits.add(new Apart(scenario.apart(), mapping));
        }
        if (rules.backup() != null) {
            limits.add(new BackupElsewhere(network, mapping));
        }
        return new SideLimits(limits);
    }

    private long mostTerminals(Concentrator site) {
        int most = Math.min(
                requireNonNullElse(site.maxTerminals(), Integer.MAX_VALUE),
                requireNonNullElse(rules.maxTerminals(), Integer.MAX_VALUE));
        return most == Integer.MAX_VALUE ? SiteCapacity.UNLIMITED : most;
    }

    public static boolean hasLeastLoads(Scenario scenario) {
        return scenario.rules().minLoadPercent() != null
                || scenario.network().concentrators().stream().anyMatch(site -> site.minLoad() > 0);
    }

    /** Of a site that is in use at this size. */
    public static BigDecimal leastLoad(Rules rules, Concentrator site, Size size) {
        BigDecimal share =
                Decimals.of(requireNonNullElse(rules.minLoadPercent(), 0.0)).movePointLeft(2);
        return Decimals.of(size.capacity()).multiply(share).max(Decimals.of(site.minLoad()));
    }

    private static void addCapacity(List<SideLimit> limits, long[] capacity, SiteCapacity.Amount amount) {
        if (Arrays.stream(capacity).anyMatch(most -> most != SiteCapacity.UNLIMITED)) {
            limits.add(new SiteCapacity(capacity, amount));
        }
    }

    private long[] perConcentrator(ToLongBiFunction<Concentrator, Size> value, long ofUnserved) {
        long[] values = new long[mapping.concentrators()];
        Arrays.fill(values, ofUnserved);
        for (int concentrator = 0; concentrator < values.length; concentrator++) {
            if (concentrator != mapping.unserved()) {
                Concentrator site = network.concentrators().get(mapping.site(concentrator));
                values[concentrator] = value.applyAsLong(site, site.at(mapping.size(concentrator)));
            }
        }
        return values;
    }
}

package org.hubplan.solver.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;

/** A scenario while its rules and concentrators are being changed. */
public final class Amendment {
    private final Scenario scenario;
    private final Rules.Builder rules;
    private final List<Concentrator> sites;

    Amendment(Scenario scenario) {
        this.scenario = scenario;
        rules = scenario.rules().toBuilder();
        sites = new ArrayList<>(scenario.network().concentrators());
    }

    /** The scenario without these limits, which are in the order of {@link LimitsInEffect#all}. */
    public static Scenario lifting(Scenario scenario, List<? extends Limit> limits) {
        Amendment amendment = new Amendment(scenario);
        limits.forEach(limit -> limit.lift(amendment));
        return amendment.build();
    }

    /** @throws InvalidInputException where a change leaves the range of its field */
    public static Scenario applying(Scenario scenario, List<Adjustment> changes) {
        Amendment amendment = new Amendment(scenario);
        byLever(changes).forEach((lever, own) -> lever.apply(own, amendment));
        return amendment.build();
    }

    public static Map<Lever, List<Adjustment>> byLever(List<Adjustment> changes) {
        return changes.stream()
                .collect(Collectors.groupingBy(Adjustment::lever, LinkedHashMap::new, Collectors.toList()));
    }

    Rules.Builder rules() {
        return rules;
    }

    /** To be changed in place. */
    List<Concentrator> sites() {
        return sites;
    }

    private Scenario build() {
        Network network = scenario.network();
        return new Scenario(
                sites.equals(network.concentrators())
                        ? network
                        : network.withSites(network.terminals(), sites, network.links()),
                rules.build());
    }
}

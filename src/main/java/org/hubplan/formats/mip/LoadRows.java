package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.mip.ListedRows.Sum;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.TierRules;
import org.jspecify.annotations.Nullable;

/** What hangs on the concentrators' loads in one period: what those cost, and how they pass up the tiers. */
final class LoadRows {
    private final PeriodModel period;
    private final Variables variables;
    private final Scenario scenario;
    private final Network network;
    private final ListedRows rows;
    private final Map<Integer, List<Variable>> parentsOf = new HashMap<>();
    private final Map<Integer, List<Variable>> childrenOf = new HashMap<>();
    private @Nullable BigDecimal totalLoad;

    LoadRows(PeriodModel period, ListedRows rows) {
        this.period = period;
        this.rows = rows;
        variables = period.variables;
        scenario = variables.scenario();
        network = scenario.network();
        variables
                .sites()
                .filter(site -> tier(site) < network.tiers() && variables.hasOpening(site))
                .forEach(this::addUplinks);
        variables.sites().filter(variables::hasOpening).forEach(this::addSite);
        for (int tier = 2; tier <= network.tiers(); tier++) {
            int own = tier;
            Integer most = TierRules.of(scenario.rules(), tier).maxOpen();
            if (most != null) {
                rows.atMost(
                        "most_open_" + tier,
                        new Sum().plus(variables.allOpenings().filter(each -> tier(each.site()) == own)),
                        BigDecimal.valueOf(most));
            }
        }
    }

    /** Each possible uplink of a concentrator. */
    List<Variable> parentsOf(int site) {
        return parentsOf.getOrDefault(site, List.of());
    }

    static Variable carried(Variable uplink) {
        return new Variable(Kind.CARRY, uplink.first(), uplink.second(), uplink.period());
    }

    /** No load of the concentrator is higher. Solvers refuse coefficients that stand for "unlimited". */
    BigDecimal mostLoad(int site, int size) {
        if (totalLoad == null) {
            totalLoad = variables.totalLoad();
        }
        return scenario.usableCapacity(site, size).min(totalLoad);
    }

    private void addUplinks(int child) {
        TierRules above = TierRules.of(scenario.rules(), tier(child) + 1);
        variables
                .sites()
                .filter(parent -> network.hasUplink(child, parent) && !scenario.isClosed(parent))
                .forEach(parent -> {
                    double cost = network.hasTrenches() ? 0 : network.uplinkCost(child, parent);
                    if (Variables.isWithin(above.maxLinkCost(), () -> cost)) {
                        Variable uplink = rows.charge(
                                new Variable(Kind.PARENT, child, parent, Network.NONE),
                                Decimals.cost(cost).multiply(Decimals.of(requireNonNull(above.linkCostFactor()))));
                        rows.charge(
                                carried(uplink),
                                Decimals.cost(cost).multiply(Decimals.of(requireNonNull(above.loadCostFactor()))));
                        rows.atMost(
                                name("carry", child, parent),
                                new Sum()
                                        .plus(carried(uplink), ONE)
                                        .plus(
                                                uplink,
                                                mostLoad(child, Network.NONE).negate()),
                                ZERO);
                        rows.atMost(
                                name("feed", child, parent),
                                new Sum().plus(uplink, ONE).minus(variables.openings(parent)),
                                ZERO);
                        parentsOf
                                .computeIfAbsent(child, first -> new ArrayList<>())
                                .add(uplink);
                        childrenOf
                                .computeIfAbsent(parent, first -> new ArrayList<>())
                                .add(uplink);
                    }
                });
    }

    private void addSite(int site) {
        Concentrator own = network.concentrators().get(site);
        List<Variable> children = childrenOf.getOrDefault(site, List.of());
        if (tier(site) < network.tiers()) {
            rows.zero(
                    name("one_parent", site),
                    new Sum().plus(parentsOf(site).stream()).minus(variables.openings(site)));
            rows.zero(
                    name("pass_load", site),
                    new Sum()
                            .plus(parentsOf(site).stream().map(LoadRows::carried))
                            .minus(load(site)));
        }
        if (tier(site) > 1) {
            rows.atMost(
                    name("capacity", site),
                    load(site)
                            .plus(
                                    variables.openings(site),
                                    open -> mostLoad(site, open.size()).negate()),
                    ZERO);
            if (variables.hasLeastLoad(site)) {
                rows.atMost(
                        name("least_load", site),
                        new Sum()
                                .plus(
                                        variables.openings(site),
                                        open -> variables
                                                .leastLoad(site, open.size())
                                                .min(mostLoad(site, open.size()).add(ONE)))
                                .minus(load(site)),
                        ZERO);
            }
            if (own.maxTerminals() != null) {
                rows.atMost(
                        name("children", site),
                        new Sum().plus(children.stream()),
                        BigDecimal.valueOf(own.maxTerminals()));
            }
        }
        // A site that was open for nobody would need a parent, or could be bought before its time.
        if ((network.tiers() > 1 || variables.period() != Network.NONE) && !scenario.isRequired(site)) {
            rows.atMost(
                    name("in_use", site),
                    new Sum()
                            .plus(variables.openings(site))
                            .minus(variables.linksTo(site))
                            .minus(children.stream()),
                    ZERO);
        }
        if (variables.openings(site).anyMatch(open -> own.loadCostAt(open.size()) > 0)) {
            Sum atSizes = new Sum();
            variables.openings(site).forEachOrdered(open -> {
                Variable load = rows.charge(
                        new Variable(Kind.LOAD, site, open.size(), open.period()),
                        period.discounted(Decimals.of(own.loadCostAt(open.size()))));
                rows.atMost(
                        name("load_at", site, open.size()),
                        new Sum()
                                .plus(load, ONE)
                                .plus(open, mostLoad(site, open.size()).negate()),
                        ZERO);
                atSizes.plus(load, ONE);
            });
            rows.zero(name("whole_load", site), atSizes.minus(load(site)));
        }
    }

    private Sum load(int site) {
        return new Sum()
                .plus(variables.linksTo(site), variables::load)
                .plus(childrenOf.getOrDefault(site, List.of()).stream().map(LoadRows::carried));
    }

    private int tier(int site) {
        return network.concentrators().get(site).tier();
    }

    private String name(String stem, int... indices) {
        return Variable.inPeriod(Variable.name(stem, indices), variables.period());
    }
}

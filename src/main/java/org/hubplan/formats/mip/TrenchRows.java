package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.ListedRows.Sum;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.StreetGraph;
import org.hubplan.model.TierRules;
import org.jspecify.annotations.Nullable;

/** The ways, as one flow for each link and uplink through the edges that are dug or open. */
final class TrenchRows {
    private final Variables variables;
    private final Network network;
    private final Rules rules;
    private final StreetGraph graph;
    private final ListedRows rows;

    static void add(PeriodModel period, LoadRows loads, ListedRows rows) {
        new TrenchRows(period, rows).addAll(loads);
    }

    private TrenchRows(PeriodModel period, ListedRows rows) {
        this.rows = rows;
        variables = period.variables;
        network = variables.scenario().network();
        rules = variables.scenario().rules();
        graph = network.streets();
    }

    private void addAll(LoadRows loads) {
        if (rules.maxLinkLength() != null) {
            throw new InvalidInputException(
                    Rule.MAX_LINK_LENGTH.field(), "cannot be written in a 0-1 model with trenches. Use maxLinkCost");
        }
        IntStream.range(0, graph.edges())
                .filter(edge -> graph.trenchCost(edge) > 0)
                .forEach(edge -> rows.charge(dig(edge), Decimals.cost(graph.trenchCost(edge))));
        variables
                .terminals()
                .forEach(terminal -> addFlow(
                        Kind.CABLE,
                        terminal,
                        variables.homesOf(terminal).toList(),
                        ONE,
                        rate(terminal),
                        rules.maxLinkCost()));
        variables.sites().filter(child -> !loads.parentsOf(child).isEmpty()).forEach(child -> {
            TierRules above =
                    TierRules.of(rules, network.concentrators().get(child).tier() + 1);
            addFlow(
                    Kind.CABLE,
                    graph.siteOf(child),
                    loads.parentsOf(child),
                    ONE,
                    Decimals.of(requireNonNull(above.linkCostFactor())),
                    above.maxLinkCost());
            BigDecimal perLoad = Decimals.of(requireNonNull(above.loadCostFactor()));
            if (perLoad.signum() > 0) {
                addFlow(
                        Kind.HAUL,
                        graph.siteOf(child),
                        loads.parentsOf(child).stream().map(LoadRows::carried).toList(),
                        loads.mostLoad(child, Network.NONE),
                        perLoad,
                        null);
            }
        });
    }

    /** The price of a unit of cost along the terminal's link. */
    private BigDecimal rate(int terminal) {
        BigDecimal factor = Decimals.of(requireNonNullElse(rules.linkCostFactor(), 1.0));
        if (rules.weightByDemand() == null) {
            return factor;
        }
        Set<BigDecimal> loads =
                variables.homesOf(terminal).map(variables::load).collect(Collectors.toCollection(TreeSet::new));
        if (loads.size() > 1) {
            throw new InvalidInputException(
                    Rule.WEIGHT_BY_DEMAND.field(),
                    "cannot be written in a 0-1 model with trenches where a terminal's links differ in demand");
        }
        return factor.multiply(loads.stream().findAny().orElse(ZERO));
    }

    /**
     * @param amounts what flows from the site to each concentrator, which those variables name second
     * @param most that flows in all
     */
    private void addFlow(
            Kind kind, int site, List<Variable> amounts, BigDecimal most, BigDecimal rate, @Nullable Double mostCost) {
        String stem = kind.name().toLowerCase(Locale.ROOT);
        Sum[] outflow = Stream.generate(Sum::new).limit(graph.nodes()).toArray(Sum[]::new);
        Sum cost = new Sum();
        for (Variable amount : amounts) {
            int hub = graph.siteOf(amount.second());
            BigDecimal drops = rounded(graph.dropCost(site) + graph.dropCost(hub));
            cost.plus(rows.charge(amount, drops.multiply(rate)), drops);
            outflow[graph.nodeOf(site)].plus(amount, ONE.negate());
            outflow[graph.nodeOf(hub)].plus(amount, ONE);
        }
        for (int edge = 0; edge < graph.edges(); edge++) {
            BigDecimal cable = rounded(graph.cableCost(edge));
            Sum both = new Sum();
            for (int back = 0; back < 2; back++) {
                Variable arc =
                        rows.charge(new Variable(kind, site, 2 * edge + back, Network.NONE), cable.multiply(rate));
                outflow[graph.tail(edge)].plus(arc, back == 0 ? ONE : ONE.negate());
                outflow[graph.head(edge)].plus(arc, back == 0 ? ONE.negate() : ONE);
                cost.plus(arc, cable);
                both.plus(arc, ONE);
            }
            if (graph.trenchCost(edge) > 0) {
                rows.atMost(Variable.name(stem + "_dug", site, edge), both.plus(dig(edge), most.negate()), ZERO);
            }
        }
        for (int node = 0; node < outflow.length; node++) {
            rows.zero(Variable.name(stem + "_flow", site, node), outflow[node]);
        }
        if (mostCost != null) {
            // The checker rounds a way's cost to six decimals first.
            rows.atMost(
                    Variable.name("most_cost", site),
                    cost,
                    Decimals.cost(mostCost).add(new BigDecimal("5e-7")));
        }
    }

    private static BigDecimal rounded(double cost) {
        return Decimals.of(cost).round(MathContext.DECIMAL64);
    }

    private static Variable dig(int edge) {
        return new Variable(Kind.DIG, edge, Network.NONE, Network.NONE);
    }
}

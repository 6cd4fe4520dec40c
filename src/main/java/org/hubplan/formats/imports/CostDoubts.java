package org.hubplan.formats.imports;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Unit;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Pricing;
import org.hubplan.model.Reading;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.jspecify.annotations.Nullable;

/**
 * Finds costs that cannot be added as they stand. The field of a warning is the rule that mends it, so that it can be
 * dropped where that rule is given.
 */
record CostDoubts(TableReader.Tables tables, Network network, ImportOptions options, Notes notes) {
    /** Links that come to less than this share of one site's cost cannot sway the choice of sites. */
    private static final double NEGLIGIBLE = 0.05;

    /** Nobody weighs one site against so many kilometres. */
    private static final double LEAST_MONEY = 1000;

    private static final int TERMINALS_SAMPLED = 1000;

    private record Served(double demand, double meanCost) {}

    /**
     * The network, marked where every run must give its links a price.
     *
     * @param inMargins whether the sites come from a matrix's margins
     */
    Network priced(boolean inMargins) {
        Links.Read links = tables.links();
        if (links != null) {
            doubtCostPerUnit(
                    links, inMargins && tables.terminals().all().get(0).demand() != null && options.demand == null);
            doubtReplacedDemands(links);
        }
        String unit = siteCost() == 0 || options.preparation.pricesRoutes() ? null : foreignUnit();
        if (unit == null) {
            return Pricing.allRoundToZero(network, Rules.NONE) ? marked("unit of cost") : network;
        }
        // On a plane of no named system, a length may as well be in money.
        boolean measured = links != null || network.metric() == Metric.GEODESIC || network.crs() != null;
        boolean asks = measured && sitesCostMoney();
        warn(
                Rule.LINK_COST_FACTOR,
                tables.hubs().place(Field.OPENING_COST, ""),
                asks
                        ? "sites cost money, and links do not. So each run must give the price of one %s with the rule linkCostFactor"
                                .formatted(unit)
                        : "the sites' costs were taken to be in the unit of the links. If they are not, give the price of one %s with the rule linkCostFactor"
                                .formatted(unit));
        return asks ? marked(unit) : network;
    }

    private Network marked(String unit) {
        return network.withUnits(
                network.units().withLink(unit.substring(0, Math.min(unit.length(), Limits.UNIT_LENGTH))));
    }

    /** The mean of those that are not 0. */
    private double siteCost() {
        return network.concentrators().stream()
                .mapToDouble(site -> site.at(Network.NONE).openingCost() + site.runningCostAt(Network.NONE))
                .map(cost -> cost > 0 ? cost : Objects.requireNonNullElse(options.preparation.openingCost(), 0.0))
                .filter(cost -> cost > 0)
                .average()
                .orElse(0);
    }

    /** What the links are measured in, unless the files say that the sites' costs are in that too. */
    private @Nullable String foreignUnit() {
        Links.Read links = tables.links();
        List<String> siteUnits = Stream.concat(
                        tables.siteCosts().stream().map(ColumnName::unit), Stream.ofNullable(options.units.cost()))
                .filter(unit -> !unit.isEmpty())
                .toList();
        String unit = links == null
                ? network.metric() == Metric.GEODESIC ? "km" : ""
                : links.cost().unit();
        if (links != null && !CostHeading.isBare(links.cost())) {
            boolean differ = !unit.isEmpty()
                    && siteUnits.stream()
                            .anyMatch(other -> isCurrency(other) && isCurrency(unit) && !Unit.isSame(other, unit));
            return differ ? unit : null;
        }
        if (siteUnits.stream().anyMatch(other -> Unit.isOfKind(other, "length") || Unit.isOfKind(other, "time"))) {
            return null;
        }
        boolean time = links != null && CostHeading.measure(links.cost()) == CostHeading.Measure.TIME;
        return Unit.of(unit).isPresent() ? unit : time ? "unit of time" : "unit of length";
    }

    private static boolean isCurrency(String unit) {
        return CostHeading.isMoney(ColumnName.of("x (" + unit + ")"));
    }

    /** Hubplan's own names for a site's costs mean the unit of the links, as in its JSON, unless the size belies it. */
    private boolean sitesCostMoney() {
        return isCurrency(Objects.requireNonNullElse(options.units.cost(), ""))
                || tables.siteCosts().stream()
                        .anyMatch(name -> isCurrency(name.unit())
                                || !name.key().matches("(opening|running|load)cost|opening(co)?"))
                || (siteCost() >= LEAST_MONEY && total(served(), false) < NEGLIGIBLE * siteCost());
    }

    private void doubtCostPerUnit(Links.Read links, boolean inTransportTable) {
        List<Served> served = served();
        InputError place = links.layout().table().place(null, links.layout().of(Field.COST), "");
        if (options.assumes(Assumption.PER_UNIT)) {
            Assumption.PER_UNIT.ask(options, notes, place.saying("holds the links' costs"));
            return;
        }
        if (CostHeading.isBare(links.cost()) || served.stream().allMatch(terminal -> terminal.demand() == 1)) {
            return;
        }
        if (CostHeading.isPerUnit(links.cost())) {
            InputError doubt = new InputError(
                    Rule.WEIGHT_BY_DEMAND.field(),
                    place.file(),
                    null,
                    place.column(),
                    "its name says that these are costs per unit of demand");
            Assumption.COSTS_AS_GIVEN.ask(options, notes, doubt, Assumption.PER_UNIT.reading());
            return;
        }
        double bar = NEGLIGIBLE * siteCost();
        String sign = inTransportTable
                ? "a table with supply and demand in its margins usually has those"
                : links.cost().hasAny(Vocabulary.CARRIAGE)
                        ? "they are for transport, and do not grow with the demand"
                        : total(served, false) < bar && total(served, true) >= bar
                                ? "all together they are next to nothing beside one opening cost"
                                : "";
        if (!sign.isEmpty() && !links.cost().has("total") && !risesWithDemand(served)) {
            warn(
                    Rule.WEIGHT_BY_DEMAND,
                    place,
                    "each cost was counted once for its terminal, as nothing says that it is per unit of demand. If it is (%s), give the rule weightByDemand"
                            .formatted(sign));
        }
    }

    /** A sample of the terminals that have links, the smallest first. */
    private List<Served> served() {
        LinkTable links = network.links();
        int count = network.terminals().size();
        return IntStream.iterate(0, terminal -> terminal < count, terminal -> terminal + 1 + count / TERMINALS_SAMPLED)
                .filter(terminal -> links == null || links.first(terminal) < links.end(terminal))
                .mapToObj(terminal -> links == null
                        ? new Served(1, network.linkCost(terminal, 0))
                        : new Served(
                                network.linkDemand(terminal, links.concentrator(links.first(terminal))),
                                IntStream.range(links.first(terminal), links.end(terminal))
                                        .mapToDouble(links::cost)
                                        .average()
                                        .orElse(0)))
                .sorted(Comparator.comparingDouble(Served::demand))
                .toList();
    }

    private double total(List<Served> served, boolean weighted) {
        return network.terminals().size()
                * served.stream()
                        .mapToDouble(terminal -> terminal.meanCost() * (weighted ? terminal.demand() : 1))
                        .average()
                        .orElse(0);
    }

    /** Whether the larger half of the terminals pays about as much more as it demands. */
    private boolean risesWithDemand(List<Served> served) {
        List<Served> small = served.subList(0, served.size() / 2);
        List<Served> large = served.subList(served.size() - small.size(), served.size());
        double demands = large.stream().mapToDouble(Served::demand).sum()
                / small.stream().mapToDouble(Served::demand).sum();
        return demands > 1.5 && total(large, false) / total(small, false) > Math.pow(demands, 0.7);
    }

    /** Distance tables often carry a column of demands along, which would quietly undo the terminals' own. */
    private void doubtReplacedDemands(Links.Read read) {
        LinkTable links = read.table();
        Layout layout = read.layout();
        boolean replaced = IntStream.range(0, network.terminals().size()).anyMatch(terminal -> {
            Double own = network.terminals().get(terminal).demand();
            return own != null
                    && IntStream.range(links.first(terminal), links.end(terminal))
                            .anyMatch(link -> links.hasDemand(link) && links.demand(link) != own);
        });
        // Under Hubplan's own headings, the column means what it does in a network's JSON.
        boolean ownFormat = Stream.of(Field.TERMINAL, Field.CONCENTRATOR, Field.COST, Field.DEMAND)
                .allMatch(field -> layout.name(field).key().equals(field.toString()));
        if (replaced && ownFormat) {
            notes.warn(
                    layout.table()
                            .place(
                                    null,
                                    layout.of(Field.DEMAND),
                                    "the links' demands differ from their terminals', and replace them. To keep the terminals', add --column links.demand="));
        } else if (replaced && !layout.isDecided(Field.DEMAND)) {
            HeadedTable table = layout.table();
            int column = layout.of(Field.DEMAND);
            notes.faults.add(table.place(null, column, "the links' demands differ from their terminals'")
                    .between(
                            Reading.of("those of the links hold", "column", table.choice(Field.DEMAND, column)),
                            Reading.of(
                                    "those of the terminals hold",
                                    "column",
                                    table.choice(Field.DEMAND, Header.NO_COLUMN))));
        }
    }

    private void warn(Rule<?> rule, InputError place, String message) {
        notes.warn(new InputError(rule.field(), place.file(), null, place.column(), message));
    }
}

package org.hubplan.formats.exports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hubplan.formats.exports.ExportTable.Place;
import org.hubplan.model.Assessment;
import org.hubplan.model.Cabling;
import org.hubplan.model.Concentrator;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Costs;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.Position;
import org.hubplan.model.PricedLink;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.DugStretch;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.model.waves.Waves;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one plan, or of one period of a programme. Columns that only some networks or rules call for follow all
 * the others, which so keep their places.
 */
final class PlanSheets {
    private final Scenario scenario;
    private final Network network;
    private final @Nullable String period;
    private final Plan plan;
    private final PlanLinks links;
    private final Assessment assessment;
    private final Map<String, String> before;
    private @Nullable Map<Integer, List<Position>> courses;

    /**
     * @param scenario under the rules of the period
     * @param before the homes that moves start from, terminal id to concentrator id
     */
    PlanSheets(
            Scenario scenario,
            @Nullable String period,
            PlanLinks links,
            Assessment assessment,
            Map<String, String> before) {
        this.scenario = scenario;
        this.period = period;
        this.links = links;
        this.assessment = assessment;
        this.before = before;
        network = scenario.network();
        plan = links.plan();
    }

    /** An unserved terminal has a row without a concentrator, which is a point even among lines. */
    ExportTable assignments(boolean asLines, boolean withUnserved) {
        boolean priced = scenario.rules().inEffect().stream().anyMatch(rule -> rule.topic() == Rule.Topic.PRICES);
        TableBuilder table = ofTerminals()
                .add("concentrator", terminal -> hub(plan.concentratorOf(terminal), Concentrator::id))
                .add("cost", terminal -> field(links.home(terminal), PricedLink::cost))
                .add("demand", links::demand)
                .add("terminalName", terminal -> terminal(terminal).name())
                .add("concentratorName", terminal -> hub(plan.concentratorOf(terminal), Concentrator::name))
                .add("current", terminal -> terminal(terminal).current())
                .addPositions(network, network.terminals())
                .addIf(priced, "price", terminal -> field(links.home(terminal), PricedLink::price))
                .addIf(
                        plan.has(DecisionKind.BACKUP),
                        "backup",
                        terminal -> hub(plan.backupOf(terminal), Concentrator::id))
                .addIf(
                        plan.has(DecisionKind.BACKUP),
                        "backupPrice",
                        terminal -> field(links.backup(terminal), PricedLink::price));
        for (String resource : network.resources()) {
            table.add(
                    "demand." + resource,
                    terminal -> network.linkDemand(terminal, plan.concentratorOf(terminal), resource));
        }
        table.addIf(hasOwnLengths(), "length", terminal -> field(links.home(terminal), PricedLink::length));
        return table.build("assignments", asLines ? "link" : "terminal", plan.size(), terminal -> {
            if (plan.concentratorOf(terminal) == Network.NONE) {
                return withUnserved && terminal(terminal).isThereIn(period) ? point(terminal(terminal)) : null;
            }
            return asLines ? homeLine(terminal) : point(terminal(terminal));
        });
    }

    ExportTable backups() {
        return ofTerminals()
                .add("backup", terminal -> hub(plan.backupOf(terminal), Concentrator::id))
                .add("cost", terminal -> field(links.backup(terminal), PricedLink::cost))
                .add("price", terminal -> field(links.backup(terminal), PricedLink::price))
                .add("terminalName", terminal -> terminal(terminal).name())
                .add("backupName", terminal -> hub(plan.backupOf(terminal), Concentrator::name))
                .build(
                        "backups",
                        "backup",
                        plan.size(),
                        terminal -> plan.backupOf(terminal) == Network.NONE
                                ? null
                                : new Place(List.of(terminal(terminal), site(plan.backupOf(terminal))), List.of()));
    }

    ExportTable unserved() {
        return ofTerminals()
                .add("demand", links::demand)
                .add("terminalName", terminal -> terminal(terminal).name())
                .add("current", terminal -> terminal(terminal).current())
                .addPositions(network, network.terminals())
                .build(
                        "unserved",
                        "unserved",
                        plan.size(),
                        terminal -> plan.concentratorOf(terminal) == Network.NONE
                                        && terminal(terminal).isThereIn(period)
                                ? point(terminal(terminal))
                                : null);
    }

    /** By wave, which is an order in which they can be made. */
    ExportTable moves() {
        Plan old = Plan.matching(network, before);
        Map<String, TimedMove> timed = new HashMap<>();
        Waves.between(scenario, period, old, plan).forEach(move -> timed.put(move.terminal(), move));
        // A terminal may also come from a concentrator that this revision lacks. It goes last, like a new one.
        int last = timed.values().stream().mapToInt(TimedMove::wave).max().orElse(0) + 1;
        List<TimedMove> moves = plan.assignment(network).entrySet().stream()
                .filter(home -> !home.getValue().equals(before.getOrDefault(home.getKey(), home.getValue())))
                .map(home -> timed.getOrDefault(
                        home.getKey(),
                        new TimedMove(
                                home.getKey(),
                                requireNonNull(before.get(home.getKey())),
                                home.getValue(),
                                last,
                                last,
                                null,
                                false)))
                .sorted(Comparator.comparingInt(TimedMove::wave))
                .toList();
        int[] who = moves.stream()
                .map(TimedMove::terminal)
                .mapToInt(network::terminalIndex)
                .toArray();
        return new TableBuilder()
                .add("terminal", row -> moves.get(row).terminal())
                .add("from", row -> moves.get(row).from())
                .add("to", row -> moves.get(row).to())
                .add("demand", row -> links.demand(who[row]))
                .add("costBefore", row -> costOfFormerLink(who[row], old.concentratorOf(who[row])))
                .add("costAfter", row -> field(links.home(who[row]), PricedLink::cost))
                .add("terminalName", row -> terminal(who[row]).name())
                .add("fromName", row -> hub(old.concentratorOf(who[row]), Concentrator::name))
                .add("toName", row -> hub(plan.concentratorOf(who[row]), Concentrator::name))
                .add("wave", row -> moves.get(row).wave())
                .add("leavingWave", row -> moves.get(row).leavingWave())
                .add("via", row -> moves.get(row).via())
                .add("outage", row -> moves.get(row).outage() ? "yes" : null)
                .build("moves", "move", who.length, row -> homeLine(who[row]));
    }

    /** The columns of money hold what the plan pays, so a site out of use has none. */
    ExportTable loads() {
        List<Concentrator> sites = network.concentrators();
        IntFunction<Size> equipment = index -> site(index).at(plan.sizeOf(index));
        TableBuilder table = new TableBuilder()
                .add("concentrator", index -> site(index).id())
                .add("load", assessment.loads()::get)
                .add("capacity", index -> equipment.apply(index).capacity())
                .add(
                        "usableCapacity",
                        index -> scenario.isClosed(index)
                                ? BigDecimal.ZERO
                                : scenario.usableCapacity(index, plan.sizeOf(index)))
                .add(
                        "utilisationPercent",
                        index -> percent(
                                assessment.loads().get(index),
                                equipment.apply(index).capacity()))
                .add("terminals", assessment.terminalCounts()::get)
                .add("concentratorName", index -> site(index).name())
                .addPositions(network, sites)
                .addIf(
                        network.hasSizes(),
                        "size",
                        index -> plan.sizeOf(index) == Network.NONE
                                ? null
                                : equipment.apply(index).name())
                .addIf(
                        network.hasSizes() || sites.stream().anyMatch(site -> site.openingCost() > 0),
                        "openingCost",
                        paid(CostTerm.OPENING))
                .addIf(
                        sites.stream().anyMatch(site -> site.zone() != null),
                        "zone",
                        index -> site(index).zone());
        assessment
                .resourceLoads()
                .forEach((resource, loads) -> table.add("load." + resource, loads::get)
                        .add(
                                "capacity." + resource,
                                index -> equipment.apply(index).capacities().get(resource)));
        for (CostTerm term : List.of(CostTerm.RUNNING, CostTerm.LOAD)) {
            table.addIf(assessment.costs().terms().containsKey(term), term.toString(), paid(term));
        }
        return table.addIf(network.tiers() > 1, "tier", index -> site(index).tier())
                .addIf(network.tiers() > 1, "parent", index -> hub(plan.parentOf(index), Concentrator::id))
                .build("loads", "concentrator", sites.size(), index -> point(site(index)));
    }

    ExportTable uplinks() {
        return new TableBuilder()
                .add("concentrator", index -> site(index).id())
                .add("parent", index -> hub(plan.parentOf(index), Concentrator::id))
                .add("tier", index -> hub(plan.parentOf(index), Concentrator::tier))
                .add("load", index -> field(links.uplink(index), PricedLink::load))
                .add("cost", index -> field(links.uplink(index), PricedLink::cost))
                .add("length", index -> field(links.uplink(index), PricedLink::length))
                .add("price", index -> field(links.uplink(index), PricedLink::price))
                .add("concentratorName", index -> site(index).name())
                .add("parentName", index -> hub(plan.parentOf(index), Concentrator::name))
                .build(
                        "uplinks",
                        "uplink",
                        network.concentrators().size(),
                        index -> links.uplink(index) == null
                                ? null
                                : new Place(
                                        List.of(site(index), site(plan.parentOf(index))), course(plan.size() + index)));
    }

    ExportTable trenches() {
        List<DugStretch> all = DugStretch.all(network, links);
        TableBuilder table = new TableBuilder()
                .add("route", row -> all.get(row).trench().route())
                .add("from", row -> all.get(row).trench().from())
                .add("to", row -> all.get(row).trench().to())
                .add("kind", row -> all.get(row).kind())
                .add("length", row -> all.get(row).length())
                .add("price", row -> all.get(row).amount())
                .add("demandCut", row -> all.get(row).demandCut());
        IntStream.range(0, network.tiers())
                .forEach(tier -> table.add(
                        "cablesTier" + (tier + 1), row -> all.get(row).cables().get(tier)));
        return table.build(
                "trenches",
                "trench",
                all.size(),
                row -> new Place(List.of(), all.get(row).points()));
    }

    private TableBuilder ofTerminals() {
        return new TableBuilder().add("terminal", terminal -> terminal(terminal).id());
    }

    /** Whether a link's length can differ from its cost. */
    private boolean hasOwnLengths() {
        return network.hasTrenches()
                || (network.links() != null && network.links().hasLengths());
    }

    /** With trenches, a link that the plan does not use has no cost. */
    private @Nullable BigDecimal costOfFormerLink(int terminal, int concentrator) {
        return concentrator == Network.NONE || network.hasTrenches() || !network.hasLink(terminal, concentrator)
                ? null
                : Decimals.cost(network.linkCost(terminal, concentrator));
    }

    private IntFunction<@Nullable Object> paid(CostTerm term) {
        return index -> requireNonNullElse(assessment.siteCosts().get(index), Costs.NONE)
                .of(term);
    }

    private static @Nullable BigDecimal percent(BigDecimal load, double capacity) {
        return capacity == 0 ? null : load.movePointRight(2).divide(Decimals.of(capacity), 2, RoundingMode.HALF_UP);
    }

    private Place homeLine(int terminal) {
        return new Place(List.of(terminal(terminal), site(plan.concentratorOf(terminal))), course(terminal));
    }

    private List<Position> course(int site) {
        if (courses == null) {
            Map<Integer, List<Position>> found = new HashMap<>();
            Cabling cabling = links.cabling();
            if (cabling != null) {
                cabling.forEachCourse(network, (course, from) -> found.put(from, course));
            }
            courses = found;
        }
        return courses.getOrDefault(site, List.of());
    }

    private static Place point(Site site) {
        return new Place(List.of(site), List.of());
    }

    private static @Nullable Object field(@Nullable PricedLink link, Function<PricedLink, @Nullable Object> field) {
        return link == null ? null : field.apply(link);
    }

    private @Nullable Object hub(int index, Function<Concentrator, @Nullable Object> field) {
        return index == Network.NONE ? null : field.apply(site(index));
    }

    private Terminal terminal(int index) {
        return network.terminals().get(index);
    }

    private Concentrator site(int index) {
        return network.concentrators().get(index);
    }
}

package org.hubplan.formats.plans;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InputError;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Trench;
import org.jspecify.annotations.Nullable;

/** Gathers a plan by ids, and notes whatever does not suit the network. An empty id stands for none. */
final class PlanDraft {
    private final Scenario scenario;
    private final Network network;
    private final Faults faults;
    private final Map<DecisionKind, Map<Integer, Integer>> chosen = new EnumMap<>(DecisionKind.class);
    private final Set<Trench> trenches = new HashSet<>();
    private final Map<Integer, PlanDraft> periods = new HashMap<>();
    private String source;

    PlanDraft(Scenario scenario, String source) {
        this(scenario, source, new Faults());
    }

    private PlanDraft(Scenario scenario, String source, Faults faults) {
        this.scenario = scenario;
        this.source = source;
        this.faults = faults;
        network = scenario.network();
    }

    /** Names the sheet or layer that the next faults are in. */
    PlanDraft in(String table) {
        source = table;
        return this;
    }

    boolean hasPeriods() {
        return !scenario.periods().isEmpty();
    }

    /** The draft of the period with this name; this draft for no name. */
    PlanDraft period(String name, @Nullable Integer row) {
        int index = scenario.periods().stream().map(Period::name).toList().indexOf(name);
        if (index < 0 && !name.isEmpty()) {
            fault(
                    row,
                    "the rules have no period %s. Give the rules that the plan was made under"
                            .formatted(Texts.quote(name)));
        }
        return name.isEmpty() ? this : period(index);
    }

    PlanDraft period(int index) {
        return periods.computeIfAbsent(index, first -> new PlanDraft(scenario, source, faults))
                .in(source);
    }

    /** Only a home is noted as none, so that a terminal cannot be both served and unserved. */
    void choose(DecisionKind kind, String id, String name, @Nullable Integer row) {
        if (name.isEmpty() && kind != DecisionKind.HOME) {
            return;
        }
        int site = kind.siteIndex(network, id);
        if (site == Network.NONE) {
            fault(row, lack(kind, id, name));
            if (kind == DecisionKind.SIZE) {
                return;
            }
        }
        int choice = kind.choice(network, site, name);
        Integer earlier = site == Network.NONE
                ? null
                : chosen.computeIfAbsent(kind, first -> new HashMap<>()).put(site, choice);
        if (choice == Network.NONE && !name.isEmpty()) {
            fault(
                    row,
                    (kind == DecisionKind.SIZE ? Texts.quote(id) + " has no size " : "the network has no concentrator ")
                            + Texts.quote(name));
        } else if (earlier != null && earlier != choice) {
            fault(
                    row,
                    Texts.quote(id)
                            + (kind == DecisionKind.SIZE
                                    ? " is given two sizes"
                                    : " is given twice, %s and %s. Keep one".formatted(on(earlier), on(choice))));
        }
    }

    private String lack(DecisionKind kind, String id, String name) {
        if (id.isEmpty() && kind == DecisionKind.SIZE) {
            return "the size %s is given to no concentrator".formatted(Texts.quote(name));
        }
        return network.terminals().stream().anyMatch(part -> id.equals(part.partOf()))
                ? Texts.quote(id) + " is split. Name each of its parts, as a plan in JSON does"
                : "the network has no %s %s".formatted(kind.subject(), Texts.quote(id));
    }

    void trench(String route, String from, String to, @Nullable Integer row) {
        try {
            trenches.add(new Trench(
                    number(route).intValueExact(),
                    number(from).doubleValue(),
                    number(to).doubleValue()));
        } catch (NumberFormatException | ArithmeticException noNumber) {
            fault(row, "a trench needs the numbers route, from and to");
        }
    }

    /** Lengths along a line are written without thousands marks, so a comma is a decimal one. */
    private static BigDecimal number(String text) {
        return new BigDecimal(text.replace(',', '.'));
    }

    Plan build() {
        int count = scenario.periods().size();
        if (!periods.isEmpty()
                && !periods.keySet().equals(IntStream.range(0, count).boxed().collect(Collectors.toSet()))) {
            fault(null, "has %d periods, but the rules have %d".formatted(periods.size(), count));
        }
        faults.throwIfAny();
        if (!periods.isEmpty()) {
            return Plan.programme(IntStream.range(0, count)
                    .mapToObj(index -> period(index).build())
                    .toList());
        }
        Plan plan = Plan.matching(network, Map.of());
        for (Map.Entry<DecisionKind, Map<Integer, Integer>> kind : chosen.entrySet()) {
            plan = plan.with(
                    kind.getKey(),
                    IntStream.range(0, kind.getKey().sites(network).size())
                            .map(site -> kind.getValue().getOrDefault(site, Network.NONE))
                            .toArray());
        }
        return plan.withTrenches(trenches);
    }

    private String on(int site) {
        return site == Network.NONE
                ? "on no concentrator"
                : "on " + Texts.quote(network.concentrators().get(site).id());
    }

    private void fault(@Nullable Integer row, String message) {
        faults.add(InputError.inFile(source, row, null, message));
        if (faults.isFull()) {
            faults.throwIfAny();
        }
    }
}

package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.problem.Problem;

/** Finds sets of terminals that need more than all the concentrators open to them have. */
final class CapacityProofs {
    private static final int MOST_CAUSES_OF_A_KIND = 20;

    private final Problem problem;
    private final Scenario scenario;
    private final Facts facts;

    /**
     * A proved lack of room, in the user's numbers.
     *
     * @param note what a reader must know to follow the figures, to append to a message
     */
    private record Shortage(Group group, BigDecimal demand, BigDecimal capacity, String note) {
        BigDecimal lack() {
            return demand.subtract(capacity);
        }
    }

    CapacityProofs(Problem problem) {
        this.problem = problem;
        scenario = problem.scenario();
        facts = new Facts(problem);
    }

    Optional<Cause> totalShortage() {
        Group all = new Group(
                IntStream.range(0, problem.terminals()).boxed().toList(),
                IntStream.range(0, problem.concentrators())
                        .filter(concentrator -> !scenario.isClosed(concentrator))
                        .boxed()
                        .toList());
        return shortage(all)
                .map(shortage -> new Cause(
                        CauseKind.TOTAL_CAPACITY,
                        "Total demand %s exceeds total capacity %s.%s"
                                .formatted(
                                        Decimals.text(shortage.demand()),
                                        Decimals.text(shortage.capacity()),
                                        shortage.note()),
                        facts.orEaseRules("Add at least %s of capacity".formatted(toAdd(shortage))),
                        List.of(),
                        List.of(),
                        shortage.demand(),
                        shortage.capacity()));
    }

    List<Cause> pinOverloads() {
        Map<Integer, List<Integer>> pinned = new TreeMap<>();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            int pin = scenario.pin(terminal);
            if (pin != Network.NONE && problem.cost(terminal, pin) != Problem.NO_LINK) {
                pinned.computeIfAbsent(pin, key -> new ArrayList<>()).add(terminal);
            }
        }
        return worst(pinned.entrySet().stream().map(pin -> new Group(pin.getValue(), List.of(pin.getKey()))))
                .map(this::pinOverload)
                .toList();
    }

    List<Cause> groupShortages(BooleanSupplier interrupted) {
        return worst(new Bottlenecks(problem, interrupted).find().stream())
                .map(this::groupShortage)
                .toList();
    }

    private Stream<Shortage> worst(Stream<Group> groups) {
        return groups.flatMap(group -> shortage(group).stream())
                .sorted(Comparator.comparing(Shortage::lack).reversed())
                .limit(MOST_CAUSES_OF_A_KIND);
    }

    private Cause pinOverload(Shortage shortage) {
        String concentrator =
                facts.concentrator(shortage.group().concentrators().get(0));
        String message = "The pins on %s (%s) need %s, but it holds %s.%s"
                .formatted(
                        concentrator,
                        Facts.list(shortage.group().terminals(), facts::terminal),
                        Decimals.text(shortage.demand()),
                        Decimals.text(shortage.capacity()),
                        shortage.note());
        String remedy =
                "Remove some of these pins, or add %s of capacity to %s.".formatted(toAdd(shortage), concentrator);
        return cause(CauseKind.PIN_OVERLOAD, shortage, message, remedy);
    }

    private Cause groupShortage(Shortage shortage) {
        Group group = shortage.group();
        String message = "%s (%s) can only use %s, and need %s where there is room for %s.%s"
                .formatted(
                        Facts.count(group.terminals(), "terminal", "terminals"),
                        Facts.list(group.terminals(), facts::terminal),
                        Facts.list(group.concentrators(), facts::concentrator),
                        Decimals.text(shortage.demand()),
                        Decimals.text(shortage.capacity()),
                        shortage.note());
        String remedy = "Add at least %s of capacity there, or let some of these terminals reach other concentrators"
                .formatted(toAdd(shortage));
        return cause(CauseKind.GROUP_CAPACITY, shortage, message, facts.orEaseRules(remedy));
    }

    private Cause cause(CauseKind kind, Shortage shortage, String message, String remedy) {
        return new Cause(
                kind,
                message,
                remedy,
                facts.terminals(shortage.group().terminals()),
                facts.concentrators(shortage.group().concentrators()),
                shortage.demand(),
                shortage.capacity());
    }

    private String toAdd(Shortage shortage) {
        return Decimals.text(facts.withReserve(shortage.lack()));
    }

    /** Settles in exact decimals what the problem's rounded units suggest. */
    private Optional<Shortage> shortage(Group group) {
        long demandUnits =
                group.terminals().stream().mapToLong(problem::leastDemand).sum();
        long capacityUnits = 0;
        for (int concentrator : group.concentrators()) {
            capacityUnits += problem.capacity(concentrator);
            if (capacityUnits >= demandUnits) {
                break;
            }
        }
        if (capacityUnits >= demandUnits) {
            return Optional.empty();
        }
        BigDecimal demand = facts.demand(group.terminals());
        BigDecimal capacity = facts.capacity(group.concentrators());
        String note =
                facts.ruleNote() + (problem.hasLinkDemands() ? " Each terminal counts with its least demand." : "");
        if (demand.compareTo(capacity) > 0) {
            return Optional.of(new Shortage(group, demand, capacity, note));
        }
        if (!problem.hasExactDemands()) {
            return Optional.empty();
        }
        String waste = " The full capacity is %s, but demands come in multiples of %s, so the rest cannot be filled."
                .formatted(Decimals.text(capacity), Decimals.text(problem.userDemand(1)));
        return Optional.of(new Shortage(group, demand, problem.userDemand(capacityUnits), waste + note));
    }
}

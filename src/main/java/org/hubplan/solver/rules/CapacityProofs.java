package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** Finds sets of terminals that need more of one measure than all the concentrators open to them have. */
final class CapacityProofs {
    private static final int MOST_CAUSES_OF_A_KIND = 20;

    private final ReducedScenario problem;
    private final Rules rules;
    private final Measure measure;
    private final Facts facts;

    /**
     * A proved lack of room, in the user's numbers.
     *
     * @param full the capacity, with any part of it that whole demands cannot fill
     */
    private record Shortage(Group group, BigDecimal demand, BigDecimal capacity, BigDecimal full) {
        BigDecimal lack() {
            return demand.subtract(capacity);
        }
    }

    CapacityProofs(ReducedScenario problem, Measure measure) {
        this.problem = problem;
        this.measure = measure;
        rules = problem.scenario().rules();
        facts = new Facts(problem);
    }

    Optional<Cause> totalShortage() {
        return shortage(new Group(everyone(), sites().boxed().toList())).map(shortage -> {
            String finding = "Total demand %s exceeds total capacity %s."
                    .formatted(Decimals.text(shortage.demand()), Decimals.text(shortage.capacity()));
            return cause(CauseKind.TOTAL_CAPACITY, shortage, finding + whoCounts(), new Group(List.of(), List.of()));
        });
    }

    /** The sites that must be in use, and the largest of the others, hold too little. */
    Optional<Cause> shortageUnderMaxOpen() {
        Integer most = rules.maxOpen();
        if (most == null) {
            return Optional.empty();
        }
        Set<Integer> forced = MostOpen.alwaysInUse(problem.scenario());
        Comparator<@Nullable BigDecimal> largestFirst = Comparator.nullsFirst(Comparator.<BigDecimal>reverseOrder());
        List<Integer> best = sites().boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(site -> !forced.contains(site))
                        .thenComparing(
                                (one, other) -> largestFirst.compare(measure.capacity(one), measure.capacity(other))))
                .limit(most)
                .toList();
        return shortage(new Group(everyone(), best)).map(shortage -> {
            String finding = "Total demand is %s, but the %s that maxOpen allows can hold at most %s%s."
                    .formatted(
                            Decimals.text(shortage.demand()),
                            Words.count(most, "concentrator", "concentrators"),
                            Decimals.text(shortage.capacity()),
                            forced.isEmpty() ? "" : ", with those that are required or have pins among them");
            return cause(CauseKind.TOO_FEW_SITES, shortage, finding + whoCounts(), new Group(List.of(), List.of()));
        });
    }

    List<Cause> pinOverloads() {
        Map<Integer, List<Integer>> pinned = new TreeMap<>();
        for (int terminal = 0; rules.pinned() != null && terminal < problem.terminals(); terminal++) {
            int pin = Reach.pin(problem, terminal);
            if (pin != Network.NONE && Reach.hasLink(problem, terminal, pin)) {
                pinned.computeIfAbsent(pin, key -> new ArrayList<>()).add(terminal);
            }
        }
        return worst(pinned.entrySet().stream().map(pin -> new Group(pin.getValue(), List.of(pin.getKey()))))
                .map(this::pinOverload)
                .toList();
    }

    List<Cause> groupShortages(BooleanSupplier interrupted) {
        return worst(new Bottlenecks(problem, measure, interrupted)
                        .find().stream().filter(group -> !group.concentrators().isEmpty()))
                .map(this::groupShortage)
                .toList();
    }

    private List<Integer> everyone() {
        return Reach.allThatMustBeServed(problem).boxed().toList();
    }

    private IntStream sites() {
        return IntStream.range(0, problem.scenario().network().concentrators().size())
                .filter(new LinkRules(problem.scenario())::mayHaveLinks);
    }

    private String whoCounts() {
        return (rules.mayLeaveUnserved()
                        ? " Only terminals that a pin binds count, as the others may be left out."
                        : "")
                + (rules.backup() == null ? "" : " Backups count too.");
    }

    private Stream<Shortage> worst(Stream<Group> groups) {
        return groups.flatMap(group -> shortage(group).stream())
                .sorted(Comparator.comparing(Shortage::lack).reversed())
                .limit(MOST_CAUSES_OF_A_KIND);
    }

    private Cause pinOverload(Shortage shortage) {
        Group group = shortage.group();
        String finding = "The pins on %s (%s) need %s, but it holds %s."
                .formatted(
                        facts.site(group.concentrators().get(0)),
                        Words.list(group.terminals(), facts::terminal),
                        Decimals.text(shortage.demand()),
                        Decimals.text(shortage.capacity()));
        return cause(CauseKind.PIN_OVERLOAD, shortage, finding, group);
    }

    private Cause groupShortage(Shortage shortage) {
        Group group = shortage.group();
        String finding = "%s (%s) can only use %s, and need %s where there is room for %s."
                .formatted(
                        Words.count(facts.members(group.terminals()), "terminal", "terminals"),
                        Words.list(group.terminals(), facts::terminal),
                        Words.list(group.concentrators(), facts::site),
                        Decimals.text(shortage.demand()),
                        Decimals.text(shortage.capacity()));
        return cause(CauseKind.GROUP_CAPACITY, shortage, finding, group);
    }

    private Cause cause(CauseKind kind, Shortage shortage, String finding, Group concerned) {
        boolean wasted = shortage.full().compareTo(shortage.capacity()) > 0;
        String waste = " The full capacity is %s, but demands come in multiples of %s, so the rest cannot be filled."
                .formatted(Decimals.text(shortage.full()), Decimals.text(problem.userDemand(1)));
        boolean differs = measure.isMain() && problem.scenario().network().links() != null && problem.hasLinkDemands();
        String message = measure.explained(finding + (wasted ? waste : ""))
                + (differs ? " Each terminal counts with its least demand." : "");
        // A little more may complete a multiple, so there the lack is no least amount.
        String amount = wasted ? "" : "at least %s ".formatted(Decimals.text(shortage.lack()));
        String noun = measure.isMain() && rules.reservePercent() != null ? "usable capacity" : measure.noun();
        return new Cause(
                kind,
                message,
                Words.need("%smore %s for these terminals, or less demand".formatted(amount, noun)),
                facts.terminalIds(concerned.terminals()),
                facts.siteIds(concerned.concentrators()),
                shortage.demand(),
                shortage.capacity());
    }

    /** Settles in exact decimals what the rounded units suggest. */
    private Optional<Shortage> shortage(Group group) {
        long demandUnits =
                group.terminals().stream().mapToLong(measure::leastUnits).sum();
        long capacityUnits = 0;
        for (int site : group.concentrators()) {
            capacityUnits += measure.capacityUnits(site);
            if (capacityUnits >= demandUnits) {
                break;
            }
        }
        if (capacityUnits >= demandUnits) {
            return Optional.empty();
        }
        BigDecimal demand = measure.least(group.terminals());
        BigDecimal capacity = Decimals.tidy(group.concentrators().stream()
                .map(site -> requireNonNull(measure.capacity(site)))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
        if (demand.compareTo(capacity) > 0) {
            return Optional.of(new Shortage(group, demand, capacity, capacity));
        }
        return measure.isMain() && problem.demandScale().isExact()
                ? Optional.of(new Shortage(group, demand, problem.userDemand(capacityUnits), capacity))
                : Optional.empty();
    }
}

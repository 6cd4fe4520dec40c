package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.rules.Adjustment;
import org.hubplan.solver.rules.Facts;
import org.hubplan.solver.rules.MainCapacity;
import org.hubplan.solver.rules.Measure;
import org.hubplan.solver.rules.NamedSites;
import org.hubplan.solver.rules.RuleUnits;
import org.hubplan.solver.rules.Witness;
import org.hubplan.solver.rules.Words;
import org.jspecify.annotations.Nullable;

/** The terminals that a partial plan leaves out, and the capacity that would place them. */
final class LeftOvers {
    private static final int NEARBY = 8;

    private final AssignmentProblem problem;
    private final Plan partial;
    private final Facts facts;
    private final List<Integer> terminals;

    LeftOvers(AssignmentProblem problem, Plan partial) {
        this.problem = problem;
        this.partial = partial;
        facts = new Facts(problem);
        terminals = largestFirst(problem, partial.toArray());
    }

    static Plan filled(AssignmentProblem problem, @Nullable Plan partial) {
        int[] assignment = new int[problem.terminals()];
        Arrays.setAll(
                assignment,
                terminal -> partial == null ? AssignmentProblem.UNASSIGNED : partial.concentratorOf(terminal));
        LinkSearch search = problem.newLinkSearch();
        long[] room = room(problem, assignment);
        for (int concentrator = 0; concentrator < room.length; concentrator++) {
            search.setRoom(concentrator, room[concentrator]);
        }
        List<Integer> order = new ArrayList<>(largestFirst(problem, assignment));
        order.sort(Comparator.comparing(terminal -> problem.scenario().pin(terminal) == Network.NONE));
        for (int terminal : order) {
            if (search.cheapest(terminal, 1) == 1) {
                assignment[terminal] = search.concentrator(0);
                search.setRoom(assignment[terminal], search.room(assignment[terminal]) - search.demand(0));
            }
        }
        return new Plan(assignment);
    }

    /** Gives each terminal the one of its nearest concentrators that has to grow least for it. Empty if one has no link. */
    Optional<Plan> completed() {
        int[] assignment = partial.toArray();
        long[] room = room(problem, assignment);
        LinkSearch search = problem.newLinkSearch();
        for (int concentrator = 0; concentrator < room.length; concentrator++) {
            search.setRoom(concentrator, Long.MAX_VALUE);
        }
        for (int terminal : terminals) {
            int found = search.cheapest(terminal, NEARBY);
            if (found == 0) {
                return Optional.empty();
            }
            int best = IntStream.range(0, found)
                    .boxed()
                    .min(Comparator.comparingLong(rank -> search.demand(rank) - room[search.concentrator(rank)]))
                    .orElseThrow();
            int concentrator = search.concentrator(best);
            room[concentrator] = Math.max(0, room[concentrator] - search.demand(best));
            assignment[terminal] = concentrator;
        }
        return Optional.of(new Plan(assignment));
    }

    List<Diagnosis.ExtraCapacity> extraCapacity() {
        Plan completed = completed().orElseThrow();
        Map<Integer, List<Integer>> added = new TreeMap<>();
        terminals.forEach(
                terminal -> added.computeIfAbsent(completed.concentratorOf(terminal), key -> new ArrayList<>())
                        .add(terminal));
        Network network = problem.scenario().network();
        Map<Integer, BigDecimal> growth = new RuleUnits(problem)
                .limits().capacity().changesFor(Witness.sized(problem.scenario(), completed)).stream()
                        .collect(Collectors.toMap(Adjustment::item, Adjustment::extent));
        return added.entrySet().stream()
                .map(site -> new Diagnosis.ExtraCapacity(
                        network.concentrators().get(site.getKey()).id(),
                        Decimals.tidy(growth.getOrDefault(site.getKey(), BigDecimal.ZERO)),
                        facts.terminalIds(site.getValue())))
                .toList();
    }

    Cause cause(CauseKind kind, String finding, List<Diagnosis.ExtraCapacity> extra) {
        Measure demand = new MainCapacity(problem);
        NamedSites names = new NamedSites(problem.scenario().network());
        String message = "%s The best partial plan found leaves %s over: %s."
                .formatted(
                        finding,
                        Words.count(terminals, "terminal", "terminals"),
                        Words.list(
                                terminals,
                                site -> "%s (demand %s)"
                                        .formatted(facts.terminal(site), Decimals.text(demand.least(site)))));
        String remedy = "Adding capacity would place %s: %s."
                .formatted(
                        terminals.size() == 1 ? "it" : "them",
                        Words.list(
                                extra,
                                site -> Decimals.text(site.extra()) + " at "
                                        + names.concentrator(site.concentrator())));
        return new Cause(
                kind,
                demand.explained(message),
                remedy,
                facts.terminalIds(terminals),
                extra.stream().map(Diagnosis.ExtraCapacity::concentrator).toList(),
                demand.least(terminals),
                null);
    }

    private static List<Integer> largestFirst(AssignmentProblem problem, int[] assignment) {
        return IntStream.range(0, assignment.length)
                .filter(terminal -> assignment[terminal] == AssignmentProblem.UNASSIGNED)
                .boxed()
                .sorted(Comparator.comparingLong(terminal -> -problem.leastDemand(terminal)))
                .toList();
    }

    private static long[] room(AssignmentProblem problem, int[] assignment) {
        long[] room = new long[problem.concentrators()];
        Arrays.setAll(room, problem::capacity);
        for (int terminal = 0; terminal < assignment.length; terminal++) {
            if (assignment[terminal] != AssignmentProblem.UNASSIGNED) {
                room[assignment[terminal]] -= problem.demand(terminal, assignment[terminal]);
            }
        }
        return room;
    }
}

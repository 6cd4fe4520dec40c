package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkRules;

/** Finds terminals that must be apart, and reach fewer concentrators than there are of them (Hall's condition). */
final class ApartProofs {
    private static final int MOST_CAUSES = 20;

    /** A terminal that reaches this many sites is left out of the matching, which only weakens the proof. */
    private static final int MOST_LINKS = 64;

    private final AssignmentProblem problem;
    private final Facts facts;

    ApartProofs(AssignmentProblem problem) {
        this.problem = problem;
        facts = new Facts(problem);
    }

    List<Cause> find(BooleanSupplier interrupted) {
        if (problem.scenario().rules().apart() == null) {
            return List.of();
        }
        Reach reach = new Reach(problem);
        int usable = (int) IntStream.range(0, reach.sites())
                .filter(new LinkRules(problem.scenario())::mayHaveLinks)
                .count();
        return problem.scenario().apart().stream()
                .takeWhile(group -> !interrupted.getAsBoolean())
                .map(group -> Arrays.stream(group)
                        .map(problem.mapping()::homeOf)
                        .filter(home -> Reach.mustBeServed(problem, home))
                        .boxed()
                        .toList())
                .flatMap(homes -> tooMany(homes, usable).or(() -> unmatched(homes, reach, interrupted)).stream())
                .limit(MOST_CAUSES)
                .toList();
    }

    private Optional<Cause> tooMany(List<Integer> homes, int usable) {
        int most =
                Math.min(usable, requireNonNullElse(problem.scenario().rules().maxOpen(), usable));
        if (homes.size() <= most) {
            return Optional.empty();
        }
        String sites = Words.count(most, "concentrator", "concentrators");
        return Optional.of(cause(homes, (most < usable ? "maxOpen allows only " : "have only ") + sites, List.of()));
    }

    private Optional<Cause> unmatched(List<Integer> homes, Reach reach, BooleanSupplier interrupted) {
        int enough = Math.min(homes.size(), MOST_LINKS);
        Map<Integer, int[]> confined = new LinkedHashMap<>();
        for (int home : homes) {
            int found = reach.cheapest(home, enough);
            if (found > 0 && found < enough) {
                confined.put(home, IntStream.range(0, found).map(reach::site).toArray());
            }
        }
        List<Integer> terminals = List.copyOf(confined.keySet());
        int[] sites = confined.values().stream()
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        DemandFlow flow = new DemandFlow(terminals.size(), terminal -> 1, sites.length, site -> 1);
        for (int index = 0; index < terminals.size(); index++) {
            for (int site : requireNonNull(confined.get(terminals.get(index)))) {
                flow.addLink(index, Arrays.binarySearch(sites, site));
            }
        }
        if (!flow.maximise(interrupted) || IntStream.range(0, terminals.size()).noneMatch(flow::isTerminalStuck)) {
            return Optional.empty();
        }
        List<Integer> stuck = IntStream.range(0, terminals.size())
                .filter(flow::isTerminalStuck)
                .mapToObj(terminals::get)
                .toList();
        List<Integer> shared = IntStream.range(0, sites.length)
                .filter(flow::isConcentratorStuck)
                .mapToObj(index -> sites[index])
                .toList();
        return Optional.of(cause(stuck, "can only use " + Words.list(shared, facts::site), shared));
    }

    private Cause cause(List<Integer> homes, String obstacle, List<Integer> sites) {
        String message = "%d terminals (%s) must be apart, but %s."
                .formatted(homes.size(), Words.list(homes, facts::terminal), obstacle);
        String need = Words.need("a concentrator for each of them, or a smaller group");
        return facts.cause(CauseKind.TOO_FEW_SITES, message, need, homes, sites);
    }
}

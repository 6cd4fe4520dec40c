package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;

/** The rule {@code apart}. Its proof is a group that reaches fewer concentrators than it has terminals (Hall's condition). */
final class Apart extends RuleUnit {
    private static final int MOST_CAUSES = 20;

    /** A terminal that reaches this many sites is left out of the matching, which only weakens the proof. */
    private static final int MOST_LINKS = 64;

    Apart(ReducedScenario problem) {
        super(problem);
    }

    @Override
    SideLimit rows(boolean generous) {
        return new Rows(scenario.apart(), mapping);
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.COUNTING ? find(interrupted) : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.addEntries(
                Rule.APART,
                (plan, ids) -> {
                    int[] homes =
                            plan.homes(ids).filter(home -> home != Network.NONE).toArray();
                    return Arrays.stream(homes).distinct().count() < homes.length;
                },
                groups -> "stop keeping "
                        + Words.list(groups, ids -> Words.list(ids, new NamedSites(network)::terminal) + " apart"));
    }

    private List<Cause> find(BooleanSupplier interrupted) {
        Reach reach = new Reach(problem);
        int usable = (int) IntStream.range(0, reach.sites())
                .filter(new LinkRules(scenario)::mayHaveLinks)
                .count();
        return scenario.apart().stream()
                .takeWhile(group -> !interrupted.getAsBoolean())
                .map(group -> Arrays.stream(group)
                        .map(mapping::homeOf)
                        .filter(home -> Reach.mustBeServed(problem, home))
                        .boxed()
                        .toList())
                .flatMap(homes -> tooMany(homes, usable).or(() -> unmatched(homes, reach, interrupted)).stream())
                .limit(MOST_CAUSES)
                .toList();
    }

    private Optional<Cause> tooMany(List<Integer> homes, int usable) {
        int most = Math.min(usable, requireNonNullElse(rules.maxOpen(), usable));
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

    /** A row for each group and concentrator: at most one of the group has its home there. */
    private static final class Rows implements SideLimit {
        private final Mapping mapping;

        /** Per home: its groups, each with the number of its members that are in it. */
        private final Map<Integer, Map<Integer, Integer>> groupsOf = new HashMap<>();

        Rows(List<int[]> groups, Mapping mapping) {
            this.mapping = mapping;
            for (int group = 0; group < groups.size(); group++) {
                for (int member : groups.get(group)) {
                    groupsOf.computeIfAbsent(mapping.homeOf(member), home -> new TreeMap<>())
                            .merge(group, 1, Integer::sum);
                }
            }
        }

        @Override
        public long bound() {
            return 1;
        }

        @Override
        public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
            Map<Integer, Integer> groups = groupsOf.get(terminal);

            if (groups != null && concentrator != mapping.unserved()) {
                groups.forEach(
                        (group, members) -> terms.add((long) group * mapping.concentrators() + concentrator, members));
            }
        }

        @Override
        public boolean isOfOneConcentrator(long row) {
            return true;
        }
    }
}

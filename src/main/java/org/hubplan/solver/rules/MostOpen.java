package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** The rule {@code maxOpen}. Its proof is that more concentrators must be in use; {@link CapacityProofs} has another. */
final class MostOpen extends RuleUnit {
    /** A terminal that reaches this many sites is passed over: it would rule out too many others. */
    private static final int MOST_LINKS = 128;

    /** Any terminals make a proof, so in a large network an even sample is tried. */
    private static final int LEAST_SAMPLE = 2000;

    private static final int SAMPLE_PER_SITE = 8;

    private final int most;

    MostOpen(ReducedScenario problem) {
        super(problem);
        most = requireNonNull(rules.maxOpen());
    }

    @Override
    @Nullable
    SideLimit rows(boolean generous) {
        return most < network.concentrators().size() ? new Rows(mapping, most) : null;
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.COUNTING ? find(interrupted).stream().toList() : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.addCeiling(
                Rule.MAX_OPEN, plan -> BigDecimal.valueOf(plan.assessment().concentratorsUsed()));
    }

    /** The sites that are required or have a pin, in the network's order. */
    static Set<Integer> alwaysInUse(Scenario scenario) {
        Network network = scenario.network();
        return IntStream.concat(
                        IntStream.range(0, network.concentrators().size()).filter(scenario::isRequired),
                        IntStream.range(0, network.terminals().size()).map(scenario::pin))
                .filter(site -> site != Network.NONE)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Optional<Cause> find(BooleanSupplier interrupted) {
        if (most == 1
                && rules.backup() != null
                && Reach.allThatMustBeServed(problem).findAny().isPresent()) {
            String message = "A home and its backup take 2 concentrators, but maxOpen allows 1.";
            return Optional.of(cause(message, 2, List.of()));
        }
        Reach reach = new Reach(problem);
        if (most >= reach.sites() || reach.isTheSameForAll()) {
            return Optional.empty();
        }
        Set<Integer> forced = alwaysInUse(scenario);
        List<Integer> scattered = sharingNoSite(reach, new HashSet<>(forced), interrupted);
        int needed = forced.size() + scattered.size();
        if (needed <= most) {
            return Optional.empty();
        }
        String message =
                "At least %d concentrators must be in use, but maxOpen allows %d: %s a concentrator of its own%s."
                        .formatted(
                                needed,
                                most,
                                (scattered.size() == 1 ? "%s needs" : "each of %s needs")
                                        .formatted(Words.list(scattered, facts::terminal)),
                                forced.isEmpty()
                                        ? ""
                                        : ", beside the %d required or with pins".formatted(forced.size()));
        return Optional.of(cause(message, needed, scattered));
    }

    /** Greedily, those with the fewest sites first. */
    private List<Integer> sharingNoSite(Reach reach, Set<Integer> taken, BooleanSupplier interrupted) {
        int[] terminals = Reach.allThatMustBeServed(problem).toArray();
        int stride = 1 + terminals.length / Math.max(LEAST_SAMPLE, SAMPLE_PER_SITE * most);
        Map<Integer, List<Integer>> sitesOf = new LinkedHashMap<>();
        for (int index = 0; index < terminals.length && !interrupted.getAsBoolean(); index += stride) {
            int found = reach.cheapest(terminals[index], MOST_LINKS);
            if (found > 0 && found < MOST_LINKS) {
                sitesOf.put(
                        terminals[index],
                        IntStream.range(0, found).mapToObj(reach::site).toList());
            }
        }
        List<Integer> scattered = new ArrayList<>();
        sitesOf.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> entry.getValue().size()))
                .forEachOrdered(entry -> {
                    if (entry.getValue().stream().noneMatch(taken::contains)) {
                        taken.addAll(entry.getValue());
                        scattered.add(entry.getKey());
                    }
                });
        return scattered;
    }

    private Cause cause(String message, int needed, List<Integer> terminals) {
        String need = Words.need("a maxOpen of at least %d, or a change to what needs them".formatted(needed));
        return facts.cause(CauseKind.TOO_FEW_SITES, message, need, terminals, List.of());
    }

    /** The most sites in use. */
    private record Rows(Mapping mapping, long bound) implements SideLimit {
        @Override
        public void addOpeningTerms(int concentrator, Terms terms) {
            terms.add(0, concentrator == mapping.unserved() ? 0 : 1);
        }

        @Override
        public boolean countsOpenings() {
            return true;
        }
    }
}

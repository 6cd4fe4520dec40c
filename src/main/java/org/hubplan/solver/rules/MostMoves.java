package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;

/** The rule {@code maxMoves}. Its proof counts the terminals that cannot stay where they are today. */
final class MostMoves extends RuleUnit {
    private final List<Measure> measures;

    private final int most;

    MostMoves(ReducedScenario problem, List<Measure> measures) {
        super(problem);
        this.measures = measures;
        most = requireNonNull(rules.maxMoves());
    }

    @Override
    SideLimit rows(boolean generous) {
        return new Rows(network, mapping, most);
    }

    @Override
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return depth == Depth.COUNTING ? find().stream().toList() : List.of();
    }

    @Override
    void addLimits(LimitsInEffect limits) {
        limits.addCeiling(
                Rule.MAX_MOVES, plan -> BigDecimal.valueOf(plan.assessment().moves()));
    }

    private Optional<Cause> find() {
        List<Integer> cutOff = new ArrayList<>();
        Map<Integer, List<Integer>> homed = new TreeMap<>();
        for (int member = 0; member < network.terminals().size(); member++) {
            int site = network.current(member);
            if (site != Network.NONE && Reach.mustBeServed(problem, mapping.homeOf(member))) {
                boolean mayStay = Reach.hasLink(problem, mapping.homeOf(member), site);
                (mayStay ? homed.computeIfAbsent(site, key -> new ArrayList<>()) : cutOff).add(member);
            }
        }
        List<Integer> overfull = new ArrayList<>();
        List<Integer> staying = new ArrayList<>();
        int crowdedOut = 0;
        for (Map.Entry<Integer, List<Integer>> site : homed.entrySet()) {
            int kept = mostThatStay(site.getKey(), site.getValue());
            staying.add(kept);
            crowdedOut += site.getValue().size() - kept;
            if (kept < site.getValue().size()) {
                overfull.add(site.getKey());
            }
        }
        int shutOut = staying.stream()
                .sorted(Comparator.reverseOrder())
                .skip(requireNonNullElse(rules.maxOpen(), staying.size()))
                .mapToInt(Integer::intValue)
                .sum();
        return cutOff.size() + crowdedOut + shutOut > most
                ? Optional.of(cause(cutOff, crowdedOut, overfull, shutOut))
                : Optional.empty();
    }

    /** In each measure the smallest stay. */
    private int mostThatStay(int site, List<Integer> members) {

        int fitting = members.size();
        for (Measure measure : measures) {
            BigDecimal room = measure.capacity(site);
            if (room != null) {
                double[] amounts = members.stream()
                        .mapToDouble(member -> measure.listed(member, site))
                        .sorted()
                        .toArray();
                int kept = 0;
                for (; kept < fitting; kept++) {
                    room = room.subtract(Decimals.of(amounts[kept]).multiply(measure.factor(false)));
                    if (room.signum() < 0) {
                        break;
                    }
                }
                fitting = kept;
            }
        }
        return fitting;
    }

    private Cause cause(List<Integer> cutOff, int crowdedOut, List<Integer> overfull, int shutOut) {

        List<String> reasons = new ArrayList<>();
        if (!cutOff.isEmpty()) {
            reasons.add("%d whose present link is ruled out (%s)"
                    .formatted(cutOff.size(), Words.list(cutOff, facts::member)));
        }
        if (crowdedOut > 0) {
            reasons.add("%d for lack of room on %s".formatted(crowdedOut, Words.list(overfull, facts::site)));
        }
        if (shutOut > 0) {
            reasons.add("%d from concentrators that maxOpen shuts".formatted(shutOut));
        }
        int forced = cutOff.size() + crowdedOut + shutOut;
        String message = "At least %s move, but maxMoves allows %d: %s."
                .formatted(Words.count(forced, "terminal must", "terminals must"), most, Words.all(reasons));
        return new Cause(
                CauseKind.TOO_MANY_MOVES,
                message,
                Words.need("a maxMoves of at least %d, or letting more terminals stay".formatted(forced)),
                facts.memberIds(cutOff),
                facts.siteIds(overfull),
                null,
                null);
    }

    /** The most terminals that leave today's concentrator for another. */
    private record Rows(Network network, Mapping mapping, long bound) implements SideLimit {
        @Override
        public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
            int site = mapping.site(concentrator);
            int moves = 0;
            for (int index = 0; site != Network.NONE && index < mapping.weight(terminal); index++) {
                int current = network.current(mapping.member(terminal, index));
                moves += current == Network.NONE || current == site ? 0 : 1;
            }
            terms.add(0, moves);
        }
    }
}

package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.ScenarioLimits;
import org.jspecify.annotations.Nullable;

/** Finds least loads that no plan can reach. */
final class LeastLoadProofs {
    private final AssignmentProblem problem;
    private final Scenario scenario;
    private final List<Concentrator> sites;
    private final Measure demand;
    private final Facts facts;

    LeastLoadProofs(AssignmentProblem problem) {
        this.problem = problem;
        scenario = problem.scenario();
        sites = scenario.network().concentrators();
        demand = Measure.main(problem);
        facts = new Facts(problem);
    }

    Optional<Cause> find(BooleanSupplier interrupted) {
        if (!ScenarioLimits.hasLeastLoads(scenario)) {
            return Optional.empty();
        }
        List<Integer> forced = List.copyOf(SiteProofs.alwaysInUse(scenario));
        List<Integer> unusable =
                forced.stream().filter(site -> leastLoad(site) == null).toList();
        if (!unusable.isEmpty()) {
            String message = "%s must be in use, but the least load there is over the usable capacity.";
            return Optional.of(cause(message.formatted(Words.list(unusable, facts::site)), unusable));
        }
        BigDecimal supply =
                IntStream.range(0, problem.terminals()).mapToObj(demand::most).reduce(BigDecimal.ZERO, BigDecimal::add);
        return tooLittleFor(forced, supply)
                .or(() -> tooLittleForAny(supply))
                .or(() -> tooLittleInReach(forced, interrupted));
    }

    private Optional<Cause> tooLittleFor(List<Integer> forced, BigDecimal supply) {
        BigDecimal wanted =
                forced.stream().map(site -> requireNonNull(leastLoad(site))).reduce(BigDecimal.ZERO, BigDecimal::add);
        if (wanted.compareTo(supply) <= 0) {
            return Optional.empty();
        }
        String message = "%s must be in use and carry at least %s in all, but total demand is at most %s."
                .formatted(Words.list(forced, facts::site), Decimals.text(wanted), Decimals.text(supply));
        return Optional.of(cause(message, forced));
    }

    private Optional<Cause> tooLittleForAny(BigDecimal supply) {
        boolean oneIsUsable = IntStream.range(0, sites.size())
                .filter(new LinkRules(scenario)::mayHaveLinks)
                .anyMatch(site -> {
                    BigDecimal least = leastLoad(site);
                    return least != null && least.compareTo(supply) <= 0;
                });
        if (oneIsUsable || Reach.allThatMustBeServed(problem).findAny().isEmpty()) {
            return Optional.empty();
        }
        String message =
                "No concentrator can be in use: each one's least load is over its usable capacity, or over the total demand of %s.";
        return Optional.of(cause(message.formatted(Decimals.text(supply)), List.of()));
    }

    private Optional<Cause> tooLittleInReach(List<Integer> forced, BooleanSupplier interrupted) {
        Map<Integer, BigDecimal> starved = new LinkedHashMap<>();
        for (int index = 0; index < forced.size() && !interrupted.getAsBoolean(); index++) {
            int site = forced.get(index);
            BigDecimal wanted = requireNonNull(leastLoad(site));
            BigDecimal supply = BigDecimal.ZERO;
            for (int terminal = 0; terminal < problem.terminals() && supply.compareTo(wanted) < 0; terminal++) {
                supply = Reach.hasLink(problem, terminal, site) ? supply.add(demand.amount(terminal, site)) : supply;
            }
            if (supply.compareTo(wanted) < 0) {
                starved.put(site, supply);
            }
        }
        if (starved.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> found = List.copyOf(starved.keySet());
        String message = "Too little demand is within reach of concentrators that must be in use: %s."
                .formatted(Words.list(
                        found,
                        site -> "%s (least load %s, but at most %s within reach)"
                                .formatted(
                                        facts.site(site),
                                        Decimals.text(requireNonNull(leastLoad(site))),
                                        Decimals.text(requireNonNull(starved.get(site))))));
        return Optional.of(cause(message, found));
    }

    /** The lowest over the sizes that have room for theirs; null where none has. */
    private @Nullable BigDecimal leastLoad(int site) {
        Concentrator concentrator = sites.get(site);
        BigDecimal lowest = null;
        for (int size = 0; size < Math.max(1, concentrator.sizes().size()); size++) {
            BigDecimal least = ScenarioLimits.leastLoad(scenario.rules(), concentrator, concentrator.at(size));
            if (least.compareTo(scenario.usableCapacity(site, size)) <= 0) {
                lowest = lowest == null ? least : lowest.min(least);
            }
        }
        return lowest;
    }

    private Cause cause(String message, List<Integer> concerned) {
        String need = Words.need("lower least loads, or more load on the concentrators in use");
        return facts.cause(CauseKind.LEAST_LOAD, demand.explained(message), need, List.of(), concerned);
    }
}

package org.hubplan.solver.periods.diagnosis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Remedy;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** The periods that have no plan whatever comes before them, which the diagnosis of single plans explains and mends. */
final class PeriodsAlone {
    private static final int STEPS = 50;

    private final BooleanSupplier interrupted;

    PeriodsAlone(BooleanSupplier interrupted) {
        this.interrupted = interrupted;
    }

    /** With its remedies; null unless it is proved that the period has no plan. */
    @Nullable
    Diagnosis diagnose(Scenario whole, int period) {
        AssignmentProblem problem =
                new AssignmentProblem(PeriodScenario.alone(whole, period).scenario());
        Diagnosis proof = Diagnoser.proveInfeasible(problem, interrupted);
        if (proof == null && isRuledOutBySearch(problem)) {
            proof = Diagnoser.explainLimits(true);
        }
        return proof == null ? null : Diagnoser.withRemedies(problem, proof, null, Algorithm.HYBRID, interrupted);
    }

    /**
     * Gives each period from this one on a plan of its own. The last goes first: where demand grows, the capacity that it
     * needs serves the others too. Null if one has no remedy.
     *
     * @param bySites whether to change concentrators or rules, where there is a choice
     */
    @Nullable
    Mend mendFrom(Scenario whole, int first, boolean bySites) {
        Mend mend = Mend.none(whole);
        for (int period = whole.periods().size() - 1; period >= first; period--) {
            Diagnosis diagnosis = diagnose(mend.scenario(), period);
            if (diagnosis != null) {
                List<Remedy> remedies = requireNonNullElse(diagnosis.remedies(), List.of());
                if (remedies.isEmpty()) {
                    return null;
                }
                Remedy chosen = remedies.stream()
                        .filter(remedy -> (remedy.rules() == null) == bySites)
                        .findFirst()
                        .orElse(remedies.get(0));
                mend = mend.then(apply(mend.scenario(), period, chosen));
            }
        }
        return mend;
    }

    private boolean isRuledOutBySearch(AssignmentProblem problem) {
        AtomicBoolean found = new AtomicBoolean();
        Budget budget = new Budget(STEPS, () -> found.get() || interrupted.getAsBoolean());
        Findings findings = new HybridEngine(TimeBudget.UNLIMITED)
                .search(new SearchTask(
                        problem,
                        PoolSpec.BEST_ONLY,
                        1,
                        1,
                        List.of(),
                        budget,
                        soFar -> found.set(!soFar.ranked().isEmpty())));
        return findings.ranked().isEmpty() && findings.proved();
    }

    private static Mend apply(Scenario whole, int period, Remedy remedy) {
        Network network = whole.network();
        List<Concentrator> sites = Remedy.SiteChange.applied(remedy.concentrators(), network);
        Rules rules = remedy.rules() == null ? whole.rules() : laidOver(whole, period, remedy.rules());
        String message = remedy.message();
        String clause = Character.toLowerCase(message.charAt(0)) + message.substring(1, message.length() - 1);
        return new Mend(
                new Scenario(network.withSites(network.terminals(), sites, network.links()), rules),
                List.of("for %s, %s".formatted(whole.periods().get(period).name(), clause)),
                remedy.concentrators(),
                null);
    }

    /** A rule that changes becomes the period's own. One that goes does so there alone if it has a value for "none". */
    private static Rules laidOver(Scenario whole, int index, Rules eased) {
        Rules before = PeriodScenario.alone(whole, index).scenario().rules();
        List<Period> periods = new ArrayList<>(whole.periods());
        Period period = periods.get(index);
        Map<String, Object> own = new HashMap<>(requireNonNullElse(period.rules(), Map.of()));
        Rules.Builder run = whole.rules().toBuilder();
        for (Rule<?> rule : Rule.ALL) {
            if (!Objects.equals(rule.in(before), rule.in(eased))) {
                Object value = rule.in(eased) != null ? rule.in(eased) : none(rule);
                if (value == null) {
                    run.drop(rule);
                }
                own.compute(rule.name(), (name, old) -> value);
            }
        }
        periods.set(index, new Period(period.name(), period.budget(), own));
        return run.set(Rule.PERIODS, periods).build();
    }

    private static @Nullable Object none(Rule<?> rule) {
        Rule.Range range = rule.range();
        return switch (rule.kind()) {
            case CONCENTRATORS, TERMINAL_GROUPS, LINKS -> List.of();
            case PINS -> Map.of();
            default -> range == null ? null : range.neutral();
        };
    }
}

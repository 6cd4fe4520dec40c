package org.hubplan.solver.periods.diagnosis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.NamedPlan;
import org.hubplan.model.result.Remedy;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.periods.diagnosis.AllowanceSearch.Slot;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/**
 * Names the first period that no programme gets through, and why: it has no plan even by itself, or none within the
 * budgets and limits on moves so far. Each remedy gives a plan for all periods.
 */
public final class ProgrammeDiagnoser {
    private static final List<List<Allowance>> LEVERS =
            List.of(List.of(Allowance.BUDGET), List.of(Allowance.MOVES), List.of(Allowance.values()));

    private final Scenario scenario;
    private final ProgrammeTrials trials;
    private final PeriodsAlone alone;

    private ProgrammeDiagnoser(Scenario scenario, BooleanSupplier interrupted) {
        this.scenario = scenario;
        trials = new ProgrammeTrials(interrupted);
        alone = new PeriodsAlone(interrupted);
    }

    /** By the quick proofs on each period alone; null where none applies. */
    public static @Nullable Diagnosis proveInfeasible(Scenario scenario, BooleanSupplier interrupted) {
        for (int period = 0; period < scenario.periods().size() && !interrupted.getAsBoolean(); period++) {
            Diagnosis proof = Diagnoser.proveInfeasible(
                    new AssignmentProblem(PeriodScenario.alone(scenario, period).scenario()), interrupted);
            if (proof != null) {
                return inPeriod(proof, scenario.periods().get(period).name());
            }
        }
        return null;
    }

    /** @param known what {@link #proveInfeasible} or {@link Diagnoser#explainLimits} has said */
    public static Diagnosis withRemedies(Scenario scenario, Diagnosis known, BooleanSupplier interrupted) {
        return new ProgrammeDiagnoser(scenario, interrupted).explain(known);
    }

    private Diagnosis explain(Diagnosis known) {
        boolean proved = known.causes().get(0).kind() != CauseKind.NOT_FOUND;
        int last = scenario.periods().size() - 1;
        while (known.period() != null && !name(last).equals(known.period())) {
            last--;
        }
        // A period is blamed only on the evidence that the whole result has: by proof, if that is proved.
        int first = 0;
        boolean isFirst = true;
        for (; first < last; first++) {
            ProgrammeTrials.Answer answer = trials.thoroughly(upTo(first));
            if (answer.ruledOut() || (answer.plan() == null && !proved)) {
                break;
            }
            isFirst = answer.plan() != null;
        }
        Diagnosis own = proved ? alone.diagnose(scenario, first) : null;
        List<Cause> causes = own != null
                ? own.causes()
                : first == last && known.period() != null ? List.of() : List.of(blame(first, proved));
        String lead = !proved
                ? ""
                : (isFirst ? "%s is the first period without a plan. " : "%s has no plan. ").formatted(name(first));
        List<Mend> mends = own != null || known.period() != null
                ? mendsOfPeriods(first)
                : mendsOfAllowances(Mend.none(scenario), first);
        return conclude(
                lead, causes.isEmpty() ? known.causes() : inPeriod(causes, name(first)), own, name(first), mends);
    }

    /** For a period that has a plan by itself, as far as is known. */
    private Cause blame(int period, boolean proved) {
        Scenario soFar = upTo(period);
        for (List<Allowance> kinds : LEVERS) {
            List<Slot> slots = AllowanceSearch.slots(soFar, kinds);
            boolean each = slots.stream().map(Slot::allowance).distinct().count() == kinds.size();
            if (each && trials.of(AllowanceSearch.lifted(soFar, slots)).plan() != null) {
                String limits = kinds.stream().map(kind -> kind.all).collect(Collectors.joining(" and "));
                return proved
                        ? cause(
                                kinds.size() == 1 ? kinds.get(0).kind : CauseKind.LIMITS_CLASH,
                                "No plan gets this far within %s, though there is one without.".formatted(limits))
                        : cause(
                                CauseKind.NOT_FOUND,
                                "No plan was found that gets this far within %s, and none is ruled out. A longer search may find one."
                                        .formatted(limits));
            }
        }
        return Diagnoser.explainLimits(proved).causes().get(0);
    }

    private static Cause cause(CauseKind kind, String message) {
        return new Cause(kind, message, "Easing a limit may help.", List.of(), List.of(), null, null);
    }

    private List<Mend> mendsOfPeriods(int first) {
        List<Mend> mends = new ArrayList<>();
        Stream.of(false, true)
                .map(bySites -> alone.mendFrom(scenario, first, bySites))
                .filter(mend -> mend != null && !mend.advice().isEmpty())
                .collect(Collectors.toMap(
                        mend -> Objects.requireNonNull(mend).advice(),
                        mend -> mend,
                        (one, same) -> one,
                        LinkedHashMap::new))
                .values()
                .forEach(mend -> {
                    Plan plan = trials.of(mend.scenario()).plan();
                    mends.addAll(plan != null ? List.of(mend.provedBy(plan)) : mendsOfAllowances(mend, first));
                });
        return mends;
    }

    /** Each kind from the first period on, as late as can be; that period's alone; and else both kinds, in any period. */
    private List<Mend> mendsOfAllowances(Mend base, int first) {
        List<Mend> mends = new ArrayList<>();
        for (List<Allowance> kinds : LEVERS) {
            // The periods before have a plan as they are.
            List<Slot> slots = AllowanceSearch.slots(base.scenario(), kinds).stream()
                    .filter(slot -> slot.period() >= first)
                    .toList();
            boolean each = slots.stream().map(Slot::allowance).distinct().count() == kinds.size();
            Mend spread = each && (kinds.size() == 1 || mends.isEmpty())
                    ? AllowanceSearch.least(trials, base.scenario(), slots)
                    : null;
            if (spread != null) {
                mends.add(base.then(spread));
                List<Slot> own =
                        slots.stream().filter(slot -> slot.period() == first).toList();
                Mend single = spread.advice().size() > kinds.size()
                        ? AllowanceSearch.least(trials, base.scenario(), own)
                        : null;
                Stream.ofNullable(single).map(base::then).forEach(mends::add);
            }
        }
        if (mends.isEmpty() && first > 0 && !trials.ranOut()) {
            mends.addAll(Stream.ofNullable(AllowanceSearch.least(
                            trials,
                            base.scenario(),
                            AllowanceSearch.slots(base.scenario(), List.of(Allowance.values()))))
                    .map(base::then)
                    .toList());
        }
        if (mends.isEmpty()
                && base.advice().isEmpty()
                && !trials.ranOut()
                && first < scenario.periods().size() - 1) {
            return mendsOfPeriods(first + 1);
        }
        return mends;
    }

    private Diagnosis conclude(
            String lead, List<Cause> causes, @Nullable Diagnosis own, String period, List<Mend> mends) {
        List<Remedy> remedies = mends.stream()
                .filter(mend -> !mend.advice().isEmpty())
                .map(this::toRemedy)
                .toList();
        String advice = remedies.stream().map(Remedy::message).collect(Collectors.joining(" Or: "));
        if (remedies.size() < mends.size()) {
            advice = "A further trial did come upon a plan, so search longer before you change anything. " + advice;
        }
        String remedy = advice.isBlank() ? "No change was found that gives all periods a plan." : advice.strip();
        boolean cutShort = trials.ranOut();
        String reasons = causes.stream().map(Cause::message).collect(Collectors.joining("\n"));
        return new Diagnosis(
                lead + reasons.replace(lead.isEmpty() ? "\0" : period + ": ", "") + " " + remedy
                        + (cutShort ? " " + Diagnosis.CUT_SHORT : ""),
                causes.stream()
                        .map(cause -> cause.saying(cause.message(), remedy))
                        .toList(),
                List.of(),
                List.of(),
                own == null ? null : own.clash(),
                remedies,
                cutShort,
                period);
    }

    private Remedy toRemedy(Mend mend) {
        String clauses = String.join(", and ", mend.advice());
        // Where two periods change one field, it goes from the first value to the last.
        Map<List<Object>, Remedy.SiteChange> sites = new LinkedHashMap<>();
        mend.sites()
                .forEach(change -> sites.merge(
                        List.of(
                                change.concentrator(),
                                Stream.ofNullable(change.size()).toList(),
                                change.field()),
                        change,
                        (earlier, later) -> new Remedy.SiteChange(
                                later.concentrator(), later.size(), later.field(), earlier.from(), later.to())));
        return new Remedy(
                Character.toUpperCase(clauses.charAt(0)) + clauses.substring(1) + ".",
                mend.scenario().rules().equals(scenario.rules())
                        ? null
                        : mend.scenario().rules(),
                List.copyOf(sites.values()),
                NamedPlan.of(
                        Objects.requireNonNull(mend.plan()), mend.scenario().network()));
    }

    private Scenario upTo(int period) {
        return new Scenario(
                scenario.network(),
                scenario.rules().with(Rule.PERIODS, scenario.periods().subList(0, period + 1)));
    }

    private String name(int period) {
        return scenario.periods().get(period).name();
    }

    private static Diagnosis inPeriod(Diagnosis proof, String period) {
        return new Diagnosis(
                period + ": " + proof.message(),
                inPeriod(proof.causes(), period),
                List.of(),
                List.of(),
                null,
                null,
                null,
                period);
    }

    private static List<Cause> inPeriod(List<Cause> causes, String period) {
        return causes.stream()
                .map(cause -> cause.saying(period + ": " + cause.message(), cause.remedy()))
                .toList();
    }
}

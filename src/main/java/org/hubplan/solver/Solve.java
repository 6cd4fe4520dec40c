package org.hubplan.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.Formulation;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** One solve, from request to result: quick proofs, the search, and a diagnosis where that finds no plan. */
final class Solve {
    private static final Findings NOTHING = new Findings(List.of(), null, false, null, 0, 0, List.of());

    private final Stopwatch stopwatch;
    private final Budget budget;
    private final Formulation formulation;
    private final Report report;
    private final Consumer<Progress> listener;

    private List<CostedPlan> lastRanked = List.of();
    private List<CostedPlan> lastSpare = List.of();
    private long planVersion;

    Solve(SolveRequest request, LongSupplier nanoTime, BooleanSupplier cancelled, Consumer<Progress> listener) {
        this.listener = listener;
        SolverSettings settings = request.settings().resolved();
        Long workLimit = settings.workLimit();
        double seconds = workLimit == null ? requireNonNull(settings.timeLimitSeconds()) : Double.POSITIVE_INFINITY;
        stopwatch = new Stopwatch(nanoTime, cancelled, seconds);
        budget = new Budget(workLimit == null ? Long.MAX_VALUE : workLimit, stopwatch::mustStop);
        AlternativesSettings wanted = request.alternatives()
                .resolved(request.scenario().network().terminals().size());
        PoolSpec spec = new PoolSpec(
                requireNonNull(wanted.count()),
                requireNonNullElse(wanted.minDifference(), 1),
                wanted.withinPercent(),
                wanted.tradeOff(),
                wanted.differBy() == DifferBy.SITES);
        TimeBudget notableTime = workLimit == null ? stopwatch.notableTime() : TimeBudget.UNLIMITED;
        Scenario scenario = request.scenario();
        if (!scenario.periods().isEmpty()) {
            formulation = new ProgrammeFormulation(scenario, settings, spec, request.startPlans());
        } else if (SolveRequest.isDesign(scenario)) {
            formulation = new DesignFormulation(scenario, settings, spec, request.startPlans());
        } else {
            formulation = new OneTierFormulation(scenario, settings, spec, request.startPlans(), notableTime);
        }
        report = new Report(formulation, spec, settings);
    }

    Result run() {
        if (formulation.startCost() != null) {
            planVersion++;
            tell(NOTHING);
        } else {
            // A proof that is slow to come must leave the search time to find a plan.
            Diagnosis proof = formulation.proveInfeasible(stopwatch::isPastHalfTime);
            if (proof != null) {
                return withoutPlan(Outcome.INFEASIBLE, proof, NOTHING, StopReason.FINISHED);
            }
        }
        Findings findings = formulation.withStartPlans(search());
        StopReason reason = stopReason(findings);
        if (!findings.ranked().isEmpty()) {
            return report.of(findings, state(reason));
        }
        Formulation.Aftermath aftermath = formulation.afterNoPlan(findings);
        Diagnosis diagnosis = aftermath.diagnosis();
        return diagnosis == null
                ? report.of(aftermath.findings(), state(reason))
                : withoutPlan(
                        findings.proved() ? Outcome.INFEASIBLE : Outcome.UNKNOWN,
                        diagnosis,
                        aftermath.findings(),
                        reason);
    }

    private Findings search() {
        if (budget.isInterrupted()) {
            return NOTHING;
        }
        Findings findings = formulation.search(budget, this::tell);
        // No work must mean one thing, whether or not the engine was started, or its replay could differ.
        return findings.work() == 0 && !findings.proved() ? NOTHING : findings;
    }

    private Result withoutPlan(Outcome outcome, Diagnosis diagnosis, Findings findings, StopReason reason) {
        Diagnosis remedied = formulation.withRemedies(diagnosis, findings, stopwatch.startRemedies());
        return report.withoutPlan(outcome, remedied, findings, state(reason));
    }

    private StopReason stopReason(Findings findings) {
        StopReason stopped = stopwatch.stopped();
        if (findings.proved()) {
            return StopReason.FINISHED;
        }
        if (stopped != null) {
            return stopped;
        }
        return findings.work() >= budget.workLimit() ? StopReason.WORK_LIMIT : StopReason.FINISHED;
    }

    private void tell(Findings findings) {
        if (!findings.ranked().equals(lastRanked) || !findings.spare().equals(lastSpare)) {
            lastSpare = findings.spare();
            lastRanked = List.copyOf(findings.ranked());
            planVersion++;
        }
        Findings fixed = new Findings(
                lastRanked,
                findings.lowerBound(),
                findings.proved(),
                null,
                findings.work(),
                findings.provedRanks(),
                lastSpare);
        Long cost = formulation.startCost();
        if (!lastRanked.isEmpty()
                && (cost == null
                        || lastRanked.get(0).cost() < cost
                        || formulation.scenario().rules().allowUnserved() != null)) {
            cost = lastRanked.get(0).cost();
        }
        Report.State state = state(null);
        listener.accept(new Progress(
                state.seconds(),
                cost == null ? null : formulation.userCost(cost),
                report.lowerBound(fixed),
                planVersion,
                () -> report.of(formulation.withStartPlans(fixed), state)));
    }

    private Report.State state(@Nullable StopReason reason) {
        return new Report.State(stopwatch.elapsedSeconds(), reason, formulation.alphas());
    }
}

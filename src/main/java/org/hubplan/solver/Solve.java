package org.hubplan.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hubplan.model.Plan;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.genetic.GeneticEngine;
import org.hubplan.solver.greedy.GreedyEngine;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** One solve, from request to result: quick proofs, the search, and a diagnosis where that finds no plan. */
final class Solve {
    private static final Findings NOTHING = new Findings(List.of(), null, false, null, 0);

    private final SolverSettings settings;
    private final Stopwatch stopwatch;
    private final Budget budget;
    private final AssignmentProblem problem;
    private final PoolSpec spec;
    private final StartPlans startPlans;
    private final Engine engine;
    private final Report report;
    private final Consumer<Progress> listener;

    private List<CostedPlan> lastRanked = List.of();
    private List<CostedPlan> lastSpare = List.of();
    private long planVersion;

    Solve(SolveRequest request, LongSupplier nanoTime, BooleanSupplier cancelled, Consumer<Progress> listener) {
        this.listener = listener;
        settings = request.settings().resolved();
        Long workLimit = settings.workLimit();
        double seconds = workLimit == null ? requireNonNull(settings.timeLimitSeconds()) : Double.POSITIVE_INFINITY;
        stopwatch = new Stopwatch(nanoTime, cancelled, seconds);
        budget = new Budget(workLimit == null ? Long.MAX_VALUE : workLimit, stopwatch::mustStop);
        problem = new AssignmentProblem(request.scenario());
        AlternativesSettings wanted = request.alternatives()
                .resolved(request.scenario().network().terminals().size());
        spec = new PoolSpec(
                requireNonNull(wanted.count()),
                requireNonNullElse(wanted.minDifference(), 1),
                wanted.withinPercent(),
                wanted.tradeOff(),
                wanted.differBy() == DifferBy.SITES);
        startPlans = new StartPlans(problem, spec, request.startPlans());
        report = new Report(problem, spec, settings);
        engine = switch (requireNonNull(settings.algorithm())) {
            case GREEDY -> new GreedyEngine(settings.alpha());
            case GA -> new GeneticEngine(settings);
            case HYBRID -> new HybridEngine(workLimit == null ? stopwatch.notableTime() : TimeBudget.UNLIMITED);
        };
    }

    Result run() {
        if (startPlans.leastCost() != null) {
            planVersion++;
            tell(NOTHING);
        } else {
            // A proof that is slow to come must leave the search time to find a plan.
            Diagnosis proof = Diagnoser.proveInfeasible(problem, stopwatch::isPastHalfTime);
            if (proof != null) {
                return report.withoutPlan(
                        Outcome.INFEASIBLE, remedied(proof, null), NOTHING, state(StopReason.FINISHED));
            }
        }
        Findings findings = startPlans.addedTo(search());
        StopReason reason = stopReason(findings);
        return findings.ranked().isEmpty() ? afterNoPlan(findings, reason) : report.of(findings, state(reason));
    }

    private Findings search() {
        if (budget.isInterrupted()) {
            return NOTHING;
        }
        long seed = requireNonNull(settings.seed());
        int threads = requireNonNull(settings.threads());
        Findings findings = engine.search(
                new SearchTask(problem, spec, seed, threads, startPlans.assignments(), budget, this::tell));
        // No work must mean one thing, whether or not the engine was started, or its replay could differ.
        return findings.work() == 0 && !findings.proved() ? NOTHING : findings;
    }

    /** A search that was stopped very early can leave terminals over for which there is still room. */
    private Result afterNoPlan(Findings findings, StopReason reason) {
        if (!problem.isPlain()) {
            return report.withoutPlan(
                    findings.proved() ? Outcome.INFEASIBLE : Outcome.UNKNOWN,
                    remedied(Diagnoser.explainLimits(findings.proved()), null),
                    findings,
                    state(reason));
        }
        Plan partial = Diagnoser.filled(problem, findings.partial());
        if (partial.isComplete()) {
            if (findings.proved()) {
                throw new IllegalStateException("The search ruled out all plans, but there is one");
            }
            CostedPlan plan = new CostedPlan(problem.planCost(partial.toArray()), partial);
            return report.of(
                    new Findings(List.of(plan), findings.lowerBound(), false, null, findings.work()), state(reason));
        }
        boolean proved = findings.proved();
        return report.withoutPlan(
                proved ? Outcome.INFEASIBLE : Outcome.UNKNOWN,
                remedied(Diagnoser.explainLeftOver(problem, partial, proved), partial),
                new Findings(List.of(), findings.lowerBound(), proved, partial, findings.work()),
                state(reason));
    }

    private Diagnosis remedied(Diagnosis diagnosis, @Nullable Plan partial) {
        return Diagnoser.withRemedies(
                problem, diagnosis, partial, requireNonNull(settings.algorithm()), stopwatch.startRemedies());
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
        Long cost = startPlans.leastCost();
        if (!lastRanked.isEmpty()
                && (cost == null
                        || lastRanked.get(0).cost() < cost
                        || problem.scenario().rules().allowUnserved() != null)) {
            cost = lastRanked.get(0).cost();
        }
        Report.State state = state(null);
        listener.accept(new Progress(
                state.seconds(),
                cost == null ? null : problem.userCost(cost),
                report.lowerBound(fixed),
                planVersion,
                () -> report.of(startPlans.addedTo(fixed), state)));
    }

    private Report.State state(@Nullable StopReason reason) {
        List<AlphaResult> alphas = engine instanceof GreedyEngine greedy ? greedy.alphas() : List.of();
        return new Report.State(stopwatch.elapsedSeconds(), reason, alphas);
    }
}

package org.hubplan.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.Formulation;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.genetic.GeneticEngine;
import org.hubplan.solver.greedy.GreedyEngine;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** A scenario of one tier and one period, without trenches, as an {@link AssignmentProblem} for any of the engines. */
final class OneTierFormulation implements Formulation {
    private final AssignmentProblem problem;
    private final SolverSettings settings;
    private final PoolSpec spec;
    private final StartPlans startPlans;
    private final Engine engine;

    /** @param settings resolved */
    OneTierFormulation(
            Scenario scenario, SolverSettings settings, PoolSpec spec, List<Plan> given, TimeBudget notableTime) {
        this.settings = settings;
        this.spec = spec;
        problem = new AssignmentProblem(scenario);
        startPlans = new StartPlans(problem, spec, given);
        engine = switch (requireNonNull(settings.algorithm())) {
            case GREEDY -> new GreedyEngine(settings.alpha());
            case GA -> new GeneticEngine(settings);
            case HYBRID -> new HybridEngine(notableTime);
        };
    }

    @Override
    public Scenario scenario() {
        return problem.scenario();
    }

    @Override
    public BigDecimal userCost(long cost) {
        return problem.userCost(cost);
    }

    @Override
    public boolean hasExactCosts() {
        return problem.hasExactCosts();
    }

    @Override
    public @Nullable Long startCost() {
        return startPlans.leastCost();
    }

    @Override
    public @Nullable Diagnosis proveInfeasible(BooleanSupplier interrupted) {
        return Diagnoser.proveInfeasible(problem, interrupted);
    }

    @Override
    public Findings search(Budget budget, Consumer<Findings> listener) {
        long seed = requireNonNull(settings.seed());
        int threads = requireNonNull(settings.threads());
        return engine.search(new SearchTask(problem, spec, seed, threads, startPlans.assignments(), budget, listener));
    }

    @Override
    public Findings withStartPlans(Findings findings) {
        return startPlans.addedTo(findings);
    }

    /** A search that was stopped very early can leave terminals over for which there is still room. */
    @Override
    public Aftermath afterNoPlan(Findings findings) {
        boolean proved = findings.proved();
        if (!problem.isPlain()) {
            return new Aftermath(findings, Diagnoser.explainLimits(proved));
        }
        Plan partial = Diagnoser.filled(problem, findings.partial());
        if (!partial.isComplete()) {
            return new Aftermath(
                    new Findings(List.of(), findings.lowerBound(), proved, partial, findings.work(), 0, List.of()),
                    Diagnoser.explainLeftOver(problem, partial, proved));
        }
        if (proved) {
            throw new IllegalStateException("The search ruled out all plans, but there is one");
        }
        CostedPlan plan = new CostedPlan(problem.planCost(partial.toArray()), partial);
        return new Aftermath(
                new Findings(List.of(plan), findings.lowerBound(), false, null, findings.work(), 0, List.of()), null);
    }

    @Override
    public Diagnosis withRemedies(Diagnosis diagnosis, Findings findings, BooleanSupplier interrupted) {
        Plan partial = problem.isPlain() ? findings.partial() : null;
        return Diagnoser.withRemedies(problem, diagnosis, partial, requireNonNull(settings.algorithm()), interrupted);
    }

    @Override
    public List<AlphaResult> alphas() {
        return engine instanceof GreedyEngine greedy ? greedy.alphas() : List.of();
    }
}

package org.hubplan.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.search.DesignSearch;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.Formulation;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** A scenario with tiers or trenches, as a {@link DesignProblem}. */
final class DesignFormulation implements Formulation {
    private final DesignProblem problem;
    private final SolverSettings settings;
    private final DesignSearch search;
    private final Findings ofStartPlans;

    /** @param settings resolved */
    DesignFormulation(Scenario scenario, SolverSettings settings, PoolSpec spec, List<Plan> startPlans) {
        this.settings = settings;
        problem = new DesignProblem(scenario);
        search = new DesignSearch(problem, spec, startPlans);
        ofStartPlans = search.ofStartPlans();
    }

    @Override
    public Scenario scenario() {
        return problem.scenario;
    }

    @Override
    public BigDecimal userCost(long cost) {
        return problem.money.cost(cost);
    }

    @Override
    public boolean hasExactCosts() {
        return problem.money.isExact();
    }

    @Override
    public @Nullable Long startCost() {
        return ofStartPlans.ranked().isEmpty()
                ? null
                : ofStartPlans.ranked().get(0).cost();
    }

    @Override
    public @Nullable Diagnosis proveInfeasible(BooleanSupplier interrupted) {
        List<Cause> causes = search.obstacles(interrupted);
        return causes.isEmpty() ? null : Diagnoser.diagnosis(causes, List.of(), List.of());
    }

    @Override
    public Findings search(Budget budget, Consumer<Findings> listener) {
        return search.run(requireNonNull(settings.seed()), requireNonNull(settings.threads()), budget, listener);
    }

    /** The search ranks them from its first step on. */
    @Override
    public Findings withStartPlans(Findings findings) {
        return findings.work() == 0 ? ofStartPlans : findings;
    }

    @Override
    public Aftermath afterNoPlan(Findings findings) {
        return new Aftermath(findings, Diagnoser.explainLimits(findings.proved()));
    }

    /** None are tried: each cause says what it takes to remove it. */
    @Override
    public Diagnosis withRemedies(Diagnosis diagnosis, Findings findings, BooleanSupplier interrupted) {
        return new Diagnosis(
                diagnosis.message(), diagnosis.causes(), List.of(), List.of(), null, List.of(), false, null);
    }
}

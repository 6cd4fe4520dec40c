package org.hubplan.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.diagnosis.Diagnoser;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.Formulation;
import org.hubplan.solver.periods.ProgrammeSearch;
import org.hubplan.solver.periods.diagnosis.ProgrammeDiagnoser;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/** A scenario with periods, as a {@link Horizon} for the {@link ProgrammeSearch}. */
final class ProgrammeFormulation implements Formulation {
    /** Start plans that the search mends and improves; the others only compete for ranks. */
    private static final int ADOPTED_PLANS = 3;

    private final Horizon horizon;
    private final PoolSpec spec;
    private final ProgrammeSearch search;

    /** The feasible start plans, the cheapest first. */
    private final List<CostedPlan> feasible = new ArrayList<>();

    /** @param settings resolved */
    ProgrammeFormulation(Scenario scenario, SolverSettings settings, PoolSpec spec, List<Plan> given) {
        this.spec = spec;
        horizon = new Horizon(scenario);
        Checker checker = new Checker(scenario);
        Plan today = scenario.network().currentPlan();
        boolean hasToday = Arrays.stream(today.toArray()).anyMatch(home -> home != Network.NONE);
        List<Plan> starts = Stream.concat(given.stream(), hasToday ? Stream.of(today) : Stream.empty())
                .map(checker::withSizes)
                .distinct()
                .toList();
        for (Plan plan : starts) {
            Assessment assessment = checker.assess(plan);
            if (assessment.isFeasible()) {
                feasible.add(new CostedPlan(horizon.tariff.units(assessment.cost()), plan));
            }
        }
        feasible.sort(Comparator.comparingLong(CostedPlan::cost));
        search = new ProgrammeSearch(
                horizon,
                spec,
                requireNonNull(settings.seed()),
                requireNonNull(settings.threads()),
                Stream.concat(feasible.stream().map(CostedPlan::plan), starts.stream())
                        .distinct()
                        .limit(ADOPTED_PLANS)
                        .toList());
    }

    @Override
    public Scenario scenario() {
        return horizon.scenario();
    }

    @Override
    public BigDecimal userCost(long cost) {
        return horizon.tariff.userCost(cost);
    }

    @Override
    public boolean hasExactCosts() {
        return horizon.tariff.hasExactCosts();
    }

    @Override
    public long margin(long cost) {
        return horizon.tariff.margin(cost);
    }

    @Override
    public @Nullable Long startCost() {
        return feasible.isEmpty() ? null : feasible.get(0).cost();
    }

    @Override
    public @Nullable Diagnosis proveInfeasible(BooleanSupplier interrupted) {
        return ProgrammeDiagnoser.proveInfeasible(scenario(), interrupted);
    }

    @Override
    public Findings search(Budget budget, Consumer<Findings> listener) {
        return search.run(budget, listener);
    }

    /** A proved list needs nothing added: no start plan can beat any of its ranks. */
    @Override
    public Findings withStartPlans(Findings findings) {
        if (feasible.isEmpty() || findings.proved()) {
            return findings;
        }
        PlanPool pool = new PlanPool(spec, horizon.clients, null);
        Stream.concat(findings.ranked().stream(), feasible.stream())
                .sorted(Comparator.comparingLong(CostedPlan::cost))
                .forEachOrdered(pool::offer);
        return new Findings(
                pool.ranked(),
                findings.lowerBound(),
                false,
                null,
                findings.work(),
                Math.min(1, findings.provedRanks()),
                feasible);
    }

    @Override
    public Aftermath afterNoPlan(Findings findings) {
        return new Aftermath(findings, Diagnoser.explainLimits(findings.proved()));
    }

    @Override
    public Diagnosis withRemedies(Diagnosis diagnosis, Findings findings, BooleanSupplier interrupted) {
        return ProgrammeDiagnoser.withRemedies(scenario(), diagnosis, interrupted);
    }
}

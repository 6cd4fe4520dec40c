package org.hubplan.solver.periods;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Plans one period after another with the search for single plans, which is blind to what comes later but far better at
 * tight packing. It also proves that a period has no plan at all. Budgets, and limits on moves that it cannot keep, are
 * left to the annealing of its result.
 */
final class StepwisePlanning implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;
    private final Budget budget;
    private final List<Plan> done = new ArrayList<>();
    private long ticksPerTerminal = TUNING.stepwiseTicks();
    private boolean anyMoves;
    private boolean busy;
    private boolean exhausted;
    private boolean allProved = true;

    StepwisePlanning(Standing standing, Budget budget) {
        this.standing = standing;
        this.budget = budget;
    }

    @Override
    public double share() {
        return standing.best() == null || !standing.horizon.tariff.hasSiteCosts() ? 1 : TUNING.stepwiseShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy || exhausted || standing.core == null || !standing.proved().isEmpty()) {
            return null;
        }
        busy = true;
        Scenario whole = standing.horizon.scenario();
        long ticks = ticksPerTerminal * whole.network().terminals().size();
        long seed = standing.newRandom().nextLong();
        List<Plan> earlier = List.copyOf(done);
        boolean unlimited = anyMoves;
        return new Job(ticks, effort -> {
            PeriodScenario period = PeriodScenario.after(whole, earlier);
            Scenario scenario = period.scenario();
            Findings findings = search(
                    unlimited
                            ? new Scenario(scenario.network(), scenario.rules().without(Rule.MAX_MOVES))
                            : scenario,
                    seed,
                    ticks,
                    effort);
            boolean hangsOnEarlier =
                    !earlier.isEmpty() && !unlimited && scenario.rules().maxMoves() != null;
            return () -> commit(period, findings, hangsOnEarlier);
        });
    }

    private Findings search(Scenario scenario, long seed, long ticks, Effort effort) {
        SearchTask task = new SearchTask(
                new AssignmentProblem(scenario), PoolSpec.BEST_ONLY, seed, 1, List.of(), budget, soFar -> {});
        try (HybridSearch search = new HybridSearch(task, null)) {
            for (long counted = 0; counted < ticks && search.step(); counted = search.ticks()) {
                effort.spend(search.ticks() - counted);
            }
            if (budget.isInterrupted()) {
                throw new Effort.Interrupted();
            }
            return search.findings(0);
        }
    }

    private void commit(PeriodScenario period, Findings findings, boolean hangsOnEarlier) {
        busy = false;
        anyMoves = findings.ranked().isEmpty() && hangsOnEarlier;
        allProved &= findings.proved();
        if (!findings.ranked().isEmpty()) {
            done.add(period.lifted(findings.ranked().get(0).plan()));
        } else if (!hangsOnEarlier && findings.proved()) {
            standing.raiseBound(Long.MAX_VALUE);
        } else if (!hangsOnEarlier) {
            ticksPerTerminal *= 2;
        }
        if (done.size() == standing.horizon.periods) {
            standing.imports.add(Plan.programme(done));
            done.clear();
            ticksPerTerminal *= 3;
            exhausted = allProved;
            allProved = true;
        }
    }
}

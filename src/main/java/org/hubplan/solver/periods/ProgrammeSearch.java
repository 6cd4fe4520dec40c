package org.hubplan.solver.periods;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hubplan.model.Plan;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.Scheduler;

/**
 * The hybrid algorithm for several periods. {@link RootClimbing} raises the bound and {@link RankProving} closes the gap,
 * while {@link Reheating}, {@link Diving} with {@link SuggestionCooling}, and {@link StepwisePlanning} find programmes and {@link RankFilling} their
 * alternatives. A unit of work is one committed job, so the same work gives the same findings on any machine.
 *
 * @param startPlans may be partial, break limits or have no periods
 */
public record ProgrammeSearch(Horizon horizon, PoolSpec spec, long seed, int threads, List<Plan> startPlans) {

    /** @param listener told the findings after each job, on this thread */
    public Findings run(Budget budget, Consumer<Findings> listener) {
        return run(budget, standing -> false, listener);
    }

    /** Stops at the first programme, at a proof that there is none, or after about so many ticks. */
    public Findings findAny(long ticks, BooleanSupplier interrupted) {
        return run(
                new Budget(Long.MAX_VALUE, interrupted),
                standing -> standing.best() != null || standing.ticks > ticks,
                findings -> {});
    }

    private Findings run(Budget budget, Predicate<Standing> enough, Consumer<Findings> listener) {
        Standing standing = new Standing(horizon, spec, seed);
        standing.imports.addAll(startPlans);
        List<Activity> activities = List.of(
                new RootClimbing(standing),
                new Reheating(standing),
                new Diving(standing),
                new SuggestionCooling(standing),
                new RankProving(standing),
                new RankFilling(standing),
                new StepwisePlanning(standing, budget));
        long work = 0;
        try (Scheduler scheduler = new Scheduler(activities, horizon.clients, threads, budget)) {
            while (!standing.isFinished()
                    && !enough.test(standing)
                    && budget.allowsStepAfter(work)
                    && scheduler.step()) {
                standing.ticks = scheduler.spent();
                listener.accept(standing.findings(++work));
            }
        }
        return standing.findings(work);
    }
}

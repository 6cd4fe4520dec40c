package org.hubplan.solver.search;

import java.util.Iterator;
import java.util.List;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.work.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * A Lagrangian matheuristic, which goes on a job at a time and may rest between two. Its phases know each other only
 * through the {@link Incumbents}, and the {@link Strategy} says which of them a problem gets.
 */
public final class HybridSearch implements StepwiseSearch {
    private final Incumbents incumbents;
    private final Scheduler scheduler;
    private final Preprocessing preprocessing;
    private final Iterator<Runnable> stages;

    /**
     * Uses the task's budget only to interrupt jobs, and does not tell its listener.
     *
     * @param neighbour the guide of a search over much the same problem, whose prices this one starts from
     */
    public HybridSearch(SearchTask task, @Nullable Guide neighbour) {
        incumbents = new Incumbents(task);
        preprocessing = new Preprocessing(incumbents, task.startPlans(), neighbour);
        scheduler = new Scheduler(List.of(preprocessing), task.problem().terminals(), task.threads(), task.budget());
        scheduler.add(new ExactPacking(incumbents), incumbents.strategy.weightOf(Strategy.Special.BIN_COMPLETION));
        stages = algorithm(incumbents.strategy).iterator();
    }

    /** Each stage starts when the one before has ended. The phases of the last share the threads until all is proved. */
    private List<Runnable> algorithm(Strategy strategy) {
        return List.of(
                preprocessing::firstFit, preprocessing::priceCapacities, preprocessing::solveEqualDemands, () -> {
                    PriceSearch prices = preprocessing.prices();
                    // Raise the bound, which guides all else.
                    scheduler.add(new RootRelaxation(incumbents, prices), 1);

                    // Evolve plans, and close the gap to them rank by rank. Of equal claims, the earlier goes first.
                    scheduler.add(
                            new MemeticSearch(incumbents, prices, preprocessing.startPlans()), strategy.regions());
                    scheduler.add(new BranchAndBound(incumbents), 1);
                    // Fill the list.
                    scheduler.add(new Diversification(incumbents, prices), 1);
                    // Anneal, where chains and regions are slow to get far.
                    scheduler.add(new WholeAnnealing(incumbents, prices), 1);
                    scheduler.add(new DistrictAnnealing(incumbents), strategy.districts());
                });
    }

    @Override
    public boolean step() {
        if (incumbents.isFinished()) {
            return false;
        }
        while (preprocessing.isIdle() && stages.hasNext()) {
            stages.next().run();
        }
        boolean stepped = scheduler.step();
        incumbents.ticks = scheduler.spent();
        return stepped;
    }

    @Override
    public long ticks() {
        return incumbents.ticks;
    }

    @Override
    public void offer(CostedPlan plan) {
        incumbents.offer(plan);
    }

    @Override
    public @Nullable Guide guide() {
        return incumbents.guide();
    }

    @Override
    public Findings findings(long work) {
        return incumbents.findings(work);
    }

    @Override
    public void close() {
        scheduler.close();
    }
}

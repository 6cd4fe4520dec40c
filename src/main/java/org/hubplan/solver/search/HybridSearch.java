package org.hubplan.solver.search;

import java.util.List;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.Scheduler;
import org.jspecify.annotations.Nullable;

/** One search of the hybrid, which goes on a job at a time and may rest between two. */
public final class HybridSearch implements Search, Lead {
    private final Incumbents incumbents;
    private final Scheduler scheduler;
    private final MemeticSearch memetic;
    private final Budget budget;

    /**
     * Uses the task's budget only to interrupt jobs, and does not tell its listener.
     *
     * @param neighbour the guide of a search over much the same problem, whose prices this one starts from
     */
    public HybridSearch(SearchTask task, @Nullable Guide neighbour) {

        budget = task.budget();
        incumbents = new Incumbents(task);
        Population population = new Population();
        memetic = new MemeticSearch(incumbents, population);
        WholeAnnealing whole = new WholeAnnealing(incumbents, memetic);
        SmoothedRelaxation smoothed = new SmoothedRelaxation(incumbents, memetic);
        List<Activity> activities = List.of(
                new RootRelaxation(incumbents, task.startPlans(), neighbour, memetic, whole, smoothed),
                smoothed,
                memetic,
                new BranchAndBound(incumbents),
                new Diversification(incumbents, population),
                new SiteSelection(incumbents, memetic),
                whole,
                new DistrictAnnealing(incumbents, memetic, whole),
                new ListFilling(incumbents, whole),
                new ExactPacking(incumbents));
        scheduler = new Scheduler(activities, task.problem().terminals(), task.threads(), task.budget());
    }

    /** Commits one more job. Returns false if the list is proved, nothing is left to try, or the budget interrupted it. */
    @Override
    public boolean step() {
        if (incumbents.isFinished() || !scheduler.step()) {
            return false;
        }
        incumbents.setTicks(scheduler.spent());
        return true;
    }

    /** The work of all committed jobs. */
    @Override
    public long ticks() {
        return incumbents.ticks();
    }

    @Override
    public void run(Runnable afterStep) {
        while (!budget.isInterrupted() && step()) {
            afterStep.run();
        }
    }

    @Override
    public void offer(CostedPlan plan) {
        WorkingPlan best = incumbents.best();
        if (best != null && plan.cost() < best.cost()) {
            memetic.learn(best, best.changedTo(plan.plan()));
        } else {
            incumbents.offer(plan);
        }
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

package org.hubplan.solver.search;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import org.hubplan.model.Plan;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/** What the search has found and proved so far, shared by its phases. Plans given to it are never changed again. */
final class Incumbents {
    final AssignmentProblem problem;
    final PoolSpec spec;
    final Strategy strategy;

    /** New plans that wait to be improved. */
    final Queue<WorkingPlan> arrivals = new ArrayDeque<>();

    final Population population = new Population();

    /** The work of all committed jobs. */
    long ticks;

    /** The links to anneal on; null until the first annealings are over. */
    @Nullable
    AnnealingCore annealingCore;

    private final SplittableRandom random;
    private PlanPool pool;
    private @Nullable WorkingPlan best;
    private @Nullable WorkingPlan partial;
    private @Nullable Plan partialPlan;
    private @Nullable Guide guide;
    private long leastCost;

    private long ticksAtBest;

    /** The best plan while it is one that no search has improved; null otherwise. */
    private @Nullable Plan rough;

    /** The list as it stood when it was proved. A preferred plan of equal cost can still change it. */
    private @Nullable List<CostedPlan> provedList;

    Incumbents(SearchTask task) {
        problem = task.problem();
        spec = task.spec();
        strategy = Strategy.of(problem);
        random = new SplittableRandom(task.seed());
        pool = newPool();
    }

    /** A generator of its own for a job. */
    SplittableRandom newRandom() {
        return random.split();
    }

    /** Takes a plan without overloads; a partial one counts only until there is a complete one. */
    void offer(WorkingPlan homing) {
        if (homing.isFeasible()) {
            if (rough != null && homing.cost() < bestCost()) {
                dropRough();
            }
            if (pool.admits(homing.cost())) {
                pool.offer(homing.toCostedPlan());
            }
            if (best == null || homing.cost() < best.cost()) {
                best = homing;
                ticksAtBest = ticks;
            }
        } else if (best == null
                && problem.isPlain()
                && (partial == null || homing.unassigned() < partial.unassigned())) {
            partial = homing;
            partialPlan = new Plan(homing.toArray());
        }
    }

    /** Offers a new plan and queues it for improvement. Returns whether it is the best so far. */
    boolean submit(WorkingPlan plan) {
        long before = bestCost();
        offer(plan);
        if (plan.isFeasible()) {
            arrivals.add(plan);
        }
        return bestCost() < before;
    }

    /** Takes a plan that no search has improved. It stands in for rank 1, and is never listed below a better one. */
    void offerRough(WorkingPlan homing) {
        if (!homing.isFeasible() || homing.cost() < bestCost()) {
            offer(homing);
            rough = homing.isFeasible() ? homing.toCostedPlan().plan() : rough;
        }
    }

    /** Only ever called for a cheaper plan, so no proof of a lower rank can rest on the one dropped. */
    private void dropRough() {
        List<CostedPlan> others = pool.ranked().stream()
                .filter(plan -> !plan.plan().equals(rough))
                .toList();
        pool = newPool();
        others.forEach(pool::offer);
        rough = null;
    }

    private PlanPool newPool() {
        return new PlanPool(spec, problem.scenario().network().terminals().size(), new Objectives(problem)::preference);
    }

    /** Rank 1, unless no search has improved it. */
    @Nullable
    WorkingPlan improved() {
        return rough == null ? best : null;
    }

    /** Whether the best plan has stood for half of the search. */
    boolean hasStalled() {
        return ticks > 2 * ticksAtBest;
    }

    void offer(CostedPlan plan) {
        if (plan.cost() < bestCost()) {
            offer((best != null ? best : new WorkingPlan(problem)).changedTo(plan.plan()));
        } else {
            pool.offer(plan);
        }
    }

    /** Rank 1. */
    @Nullable
    WorkingPlan best() {
        return best;
    }

    /** {@link Long#MAX_VALUE} while there is no plan. */
    long bestCost() {
        return best == null ? Long.MAX_VALUE : best.cost();
    }

    List<CostedPlan> ranked() {
        return pool.ranked();
    }

    /** How far the best plan is above the bound. */
    double gap() {
        return (double) (bestCost() - leastCost);
    }

    long leastCost() {
        return leastCost;
    }

    void raiseLeastCost(long proved) {
        leastCost = Math.max(leastCost, Math.min(proved, bestCost()));
    }

    boolean isBestProved() {
        return leastCost >= bestCost();
    }

    /** Null until the bound is good enough to steer by. */
    @Nullable
    Guide guide() {
        return guide;
    }

    void setGuide(Guide newGuide) {
        guide = newGuide;
    }

    /** Notes that the list as it stands, even if empty, cannot be bettered. */
    void proveList() {
        provedList = ranked();
    }

    boolean isFinished() {
        boolean listProved = provedList != null && provedList.equals(ranked());
        if (listProved || !isBestProved()) {
            return listProved;
        }
        List<CostedPlan> ranked = ranked();
        return ranked.size() == spec.count() && ranked.get(ranked.size() - 1).cost() == bestCost();
    }

    Findings findings(long work) {
        boolean infeasible = provedList != null && best == null;
        return new Findings(
                ranked(),
                infeasible ? null : leastCost,
                isFinished(),
                best == null ? partialPlan : null,
                work,
                0,
                List.of());
    }
}

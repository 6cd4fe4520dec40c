package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.search.StepwiseSearch;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Lets a side search take turns with the leading one, passes plans between them, and counts the steps of both as the
 * run's work. Where plans rank by service first, the side search keeps to plans that serve as much as the best.
 */
final class Interleaving implements AutoCloseable {
    private final SearchTask task;

    private final TimeBudget notableTime;
    private final Objectives objectives;
    private final List<CostedPlan> startPlans = new ArrayList<>();
    private final List<CostedPlan> forLead = new ArrayList<>();
    private @Nullable StepwiseSearch lead;
    private @Nullable VariantSolver variants;
    private @Nullable SideSearch side;
    private @Nullable CostedPlan leadingPlan;
    private Findings findings = new Findings(List.of(), null, false, null, 0, 0, List.of());
    private long unserved = Long.MAX_VALUE;
    private long earlierTicks;
    private boolean leadHasEnded;
    private boolean listWasProved;

    /** A plan that is preferred to a ranked one of the same cost has reopened the proof of the ranks below it. */
    private boolean isReopened;

    private volatile long work;

    Interleaving(SearchTask task, TimeBudget notableTime) {
        this.task = task;

        this.notableTime = task.spec().isByTerminals() ? notableTime : TimeBudget.UNLIMITED;
        AssignmentProblem problem = task.problem();
        objectives = new Objectives(problem);
        if (!task.spec().isByTerminals()) {
            task.startPlans().stream()
                    .map(plan -> new WorkingPlan(problem).changedTo(plan))
                    .filter(WorkingPlan::isFeasible)
                    .forEach(plan -> startPlans.add(plan.toCostedPlan()));
        }
    }

    /** The task of the leading search. Its budget ends with that of both. */
    SearchTask leadingTask() {
        return new SearchTask(
                task.problem(),
                task.spec().isByTerminals() ? task.spec() : PoolSpec.BEST_ONLY,
                task.seed(),
                task.threads(),
                task.startPlans(),
                new Budget(Long.MAX_VALUE, () -> !task.budget().allowsStepAfter(work)),
                found -> {});
    }

    Findings run(StepwiseSearch leading) {
        lead = leading;
        do {
            leadHasEnded = false;
            isReopened = false;
            while (mayGoOn() && leading.step()) {
                countStep();
                serveSide();
            }
            if (!mayGoOn()) {
                break;
            }
            // Its last proof may have come without a step.
            listWasProved = leading.findings(work).proved();
            leadHasEnded = true;
            review();
            serveSide();
        } while (isReopened);
        return findings;
    }

    private void serveSide() {
        while (mayGoOn()) {
            renewSide();
            SideSearch running = side;
            if (running == null
                    || (double) sideTicks()
                            >= running.allowance(requireNonNull(lead).ticks(), leadHasEnded)
                    || !notableTime.count(running::takeTurn)) {
                return;
            }
        }
    }

    private long sideTicks() {
        return earlierTicks + (variants == null ? 0 : variants.ticks());
    }

    /** False from the moment that no further step may be counted. */
    boolean mayGoOn() {
        return task.budget().allowsStepAfter(work) && !(leadHasEnded && (isReopened || notableTime.isSpent()));
    }

    /** Takes a feasible plan that the side search has found in the step under way. */
    void found(CostedPlan plan) {
        forLead.add(plan);
        if (side != null && unservedIn(plan) == unserved) {
            side.offer(plan);
        }
    }

    void countStep() {
        work++;
        review();
        task.listener().accept(findings);
    }

    private void review() {
        StepwiseSearch leading = requireNonNull(lead);
        forLead.forEach(leading::offer);
        forLead.clear();
        Findings found = leading.findings(work);
        isReopened = leadHasEnded && listWasProved && !found.proved();
        CostedPlan best = found.ranked().isEmpty() ? null : found.ranked().get(0);
        if (best != null && !best.equals(leadingPlan)) {
            leadingPlan = best;
            if (side == null) {
                renewSide();
            } else if (unservedIn(best) == unserved) {
                side.offer(best);
            }
        }
        findings = side == null || best == null || unservedIn(best) != unserved ? found : side.review(found);
    }

    /** Starts the side search at the first plan, and again whenever a plan serves more. Never during its turn. */
    private void renewSide() {
        CostedPlan best = leadingPlan;
        boolean isWanted = task.spec().count() > 1 || task.spec().tradeOff() != null;
        if (best == null || !isWanted || unservedIn(best) == unserved) {
            return;
        }
        close();
        earlierTicks = sideTicks();
        unserved = unservedIn(best);
        UnservedTerms terms = ranksByService() ? task.problem().servingAllBut(unserved) : UnservedTerms.NONE;
        VariantSolver solver = new VariantSolver(task, terms, this, requireNonNull(lead)::guide);
        Figure figure = task.spec().tradeOff();
        SideSearch started = figure != null
                ? new CurveSearch(solver, figure)
                : task.spec().bySites() ? new SiteChoiceSearch(solver) : new NotableSearch(solver);
        started.offer(best);
        startPlans.stream().filter(plan -> unservedIn(plan) == unserved).forEach(started::offer);
        variants = solver;
        side = started;
    }

    private long unservedIn(CostedPlan plan) {
        return ranksByService() ? objectives.level(Figure.UNSERVED_DEMAND, plan.plan()) : 0;
    }

    private boolean ranksByService() {
        return task.problem().scenario().rules().allowUnserved() != null;
    }

    @Override
    public void close() {
        if (side != null) {
            side.close();
        }
    }
}

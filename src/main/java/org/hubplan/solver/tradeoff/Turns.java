package org.hubplan.solver.tradeoff;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.problem.Problem;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.search.Budget;
import org.hubplan.solver.search.CostedPlan;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.Gauge;
import org.hubplan.solver.search.Menu;
import org.hubplan.solver.search.SearchTask;
import org.jspecify.annotations.Nullable;

/**
 * Lets a side search take turns with the leading one, passes plans between them, and counts the steps of both as the
 * run's work. Where plans rank by service first, the side search keeps to plans that serve as much as the best.
 */
public final class Turns implements AutoCloseable {
    private final SearchTask task;
    private final Search.Factory factory;
    private final Overtime overtime;
    private final Gauge gauge;
    private final List<CostedPlan> startPlans = new ArrayList<>();
    private final List<CostedPlan> forLead = new ArrayList<>();
    private @Nullable Lead lead;
    private @Nullable Workshop workshop;
    private @Nullable SideSearch side;
    private @Nullable CostedPlan leadingPlan;
    private Findings findings = new Findings(List.of(), null, false, null, 0);
    private long unserved = Long.MAX_VALUE;
    private long earlierTicks;
    private boolean leadHasEnded;
    private boolean listWasProved;

    /** A plan that is preferred to a ranked one of the same cost has reopened the proof of the ranks below it. */
    private boolean isReopened;

    private volatile long work;

    /** The search for the cheapest plan, and for the ranks where they differ by terminals. */
    public interface Lead {
        Findings findings(long work);

        long ticks();

        void offer(CostedPlan plan);

        @Nullable
        Guide guide();

        /** Steps on while its budget allows and it has something to do, and calls back after each step. */
        void run(Runnable afterStep);
    }

    public Turns(SearchTask task, Search.Factory factory, Overtime overtime) {
        this.task = task;
        this.factory = factory;
        this.overtime = task.menu().isByTerminals() ? overtime : Overtime.UNLIMITED;
        Problem problem = task.problem();
        gauge = new Gauge(problem);
        if (!task.menu().isByTerminals()) {
            task.startPlans().stream()
                    .map(plan -> new Homing(problem).changedTo(plan))
                    .filter(Homing::isFeasible)
                    .forEach(plan -> startPlans.add(plan.toCostedPlan()));
        }
    }

    /** The task of the leading search. Its budget ends with that of both. */
    public SearchTask leadingTask() {
        return new SearchTask(
                task.problem(),
                task.menu().isByTerminals() ? task.menu() : Menu.BEST_ONLY,
                task.seed(),
                task.threads(),
                task.startPlans(),
                new Budget(Long.MAX_VALUE, () -> !task.budget().allowsStepAfter(work)),
                found -> {});
    }

    public Findings run(Lead leading) {
        lead = leading;
        do {
            leadHasEnded = false;
            isReopened = false;
            leading.run(() -> {
                countStep();
                serveSide();
            });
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
                    || !overtime.count(running::takeTurn)) {
                return;
            }
        }
    }

    private long sideTicks() {
        return earlierTicks + (workshop == null ? 0 : workshop.ticks());
    }

    /** False from the moment that no further step may be counted. */
    boolean mayGoOn() {
        return task.budget().allowsStepAfter(work) && !(leadHasEnded && (isReopened || overtime.isSpent()));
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
        Lead leading = requireNonNull(lead);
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
        boolean isWanted = task.menu().count() > 1 || task.menu().tradeOff() != null;
        if (best == null || !isWanted || unservedIn(best) == unserved) {
            return;
        }
        close();
        earlierTicks = sideTicks();
        unserved = unservedIn(best);
        UnservedTerms terms = ranksByService()
                ? new UnservedTerms(BigDecimal.ZERO, task.problem().userDemand(unserved))
                : UnservedTerms.NONE;
        Workshop shop = new Workshop(task, terms, factory, this, requireNonNull(lead)::guide);
        Figure figure = task.menu().tradeOff();
        SideSearch started = figure != null
                ? new CurveSearch(shop, figure)
                : task.menu().bySites() ? new SiteChoiceSearch(shop) : new NotableSearch(shop);
        started.offer(best);
        startPlans.stream().filter(plan -> unservedIn(plan) == unserved).forEach(started::offer);
        workshop = shop;
        side = started;
    }

    private long unservedIn(CostedPlan plan) {
        return ranksByService() ? gauge.level(Figure.UNSERVED_DEMAND, plan.plan()) : 0;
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

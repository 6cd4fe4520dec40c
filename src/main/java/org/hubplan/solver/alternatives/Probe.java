package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNullElse;

import java.util.function.BooleanSupplier;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.search.StepwiseSearch;
import org.jspecify.annotations.Nullable;

/** A search for the cheapest plan of one variant of the problem. The plans that it finds go to the variants. */
final class Probe implements AutoCloseable {
    /** The bound of a variant that has no plan. */
    static final long NO_PLAN = Long.MAX_VALUE;

    private final VariantSolver variants;
    private final AssignmentProblem variant;
    private final @Nullable StepwiseSearch search;
    private @Nullable CostedPlan best;
    private long bound;
    private boolean hasEnded;

    /** @param search null where the variant is known to have no plan */
    Probe(VariantSolver variants, AssignmentProblem variant, @Nullable StepwiseSearch search) {
        this.variants = variants;
        this.variant = variant;
        this.search = search;
    }

    /**
     * Takes at least one step, unless it has ended or the run has.
     *
     * @param learn called within each step, once the probe has its outcome
     */
    void run(long ticks, BooleanSupplier wanted, Runnable learn) {
        long end = ticks() + ticks;
        for (boolean more = true; more && !hasEnded && variants.mayGoOn(); ) {
            long before = ticks();
            boolean stepped = search != null && search.step();
            if (!stepped && !variants.mayGoOn()) {
                return;
            }
            hasEnded = !stepped;
            read();
            learn.run();
            variants.countStep(ticks() - before);
            more = ticks() < end && wanted.getAsBoolean();
        }
    }

    private void read() {
        if (search == null) {
            bound = NO_PLAN;
            return;
        }
        Findings found = search.findings(0);
        CostedPlan plan = found.ranked().isEmpty() ? null : found.ranked().get(0);
        if (plan != null && !plan.equals(best)) {
            best = plan;
            CostedPlan whole = variants.costed(plan.plan());
            if (whole != null) {
                variants.found(whole);
            }
        }
        hasEnded |= found.proved();
        bound = found.proved() ? (plan == null ? NO_PLAN : plan.cost()) : requireNonNullElse(found.lowerBound(), 0L);
    }

    /** Takes a plan from elsewhere, if it keeps to this variant's limits and is not dearer than its own. */
    void offer(CostedPlan plan) {
        if (search != null && best != null && plan.cost() < best.cost()) {
            WorkingPlan homing = new WorkingPlan(variant).changedTo(plan.plan());
            if (homing.isFeasible()) {
                search.offer(homing.toCostedPlan());
            }
        }
    }

    /** No plan of the variant costs less. */
    long bound() {
        return bound;
    }

    /** At its cost in the variant. */
    @Nullable
    CostedPlan best() {
        return best;
    }

    boolean hasEnded() {
        return hasEnded;
    }

    long ticks() {
        return search == null ? 0 : search.ticks();
    }

    @Nullable
    Guide guide() {
        return search == null ? null : search.guide();
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
        }
    }
}

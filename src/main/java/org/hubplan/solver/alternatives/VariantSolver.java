package org.hubplan.solver.alternatives;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Plan;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** What the side searches share: the problem, the means to search variants of it, and the account of their ticks. */
final class VariantSolver {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    final AssignmentProblem problem;
    final PoolSpec spec;
    final Objectives objectives;

    /** Every variant keeps to these. */
    final UnservedTerms terms;

    private final SearchTask task;

    private final Interleaving turns;
    private final Supplier<@Nullable Guide> leadingGuide;
    private final long sites;
    private long ticks;
    private long steps;

    VariantSolver(SearchTask task, UnservedTerms terms, Interleaving turns, Supplier<@Nullable Guide> leadingGuide) {

        this.task = task;
        this.terms = terms;

        this.turns = turns;
        this.leadingGuide = leadingGuide;
        problem = task.problem();
        spec = task.spec();
        objectives = new Objectives(problem);
        LinkTable links = problem.scenario().network().links();
        sites = (long) problem.terminals()
                + problem.concentrators()
                + (links == null ? 0 : links.size() / TUNING.linksPerSite());
    }

    /** The length of a turn in a round, counted from 0. */
    long turnTicks(int round) {
        double first = (double) TUNING.turnTicks() * Math.max(TUNING.leastTerminals(), problem.terminals());
        return (long) Math.max(first, Math.min(TUNING.mostTurnTicks(), first * StrictMath.pow(TUNING.growth(), round)));
    }

    /** How many probes may keep their state between turns. */
    long mostLivingProbes() {
        return Math.min(TUNING.mostLivingProbes(), TUNING.mostLivingSites() / sites);
    }

    /** Whether what probes prove holds for the question that was asked. */
    boolean canProve() {
        return problem.hasExactDemands() && terms.most() == null;
    }

    /**
     * @param variant null for one whose rules contradict each other
     * @param guide to start from; null for that of the leading search
     */
    Probe probe(@Nullable AssignmentProblem variant, List<CostedPlan> starts, @Nullable Guide guide) {
        ticks += TUNING.leastSetUpTicks() + TUNING.setUpTicks() * sites;
        if (variant == null || Variants.lacksCapacity(variant)) {
            return new Probe(this, problem, null);
        }
        List<int[]> assignments =
                starts.stream().map(plan -> variant.toAssignment(plan.plan())).toList();
        SearchTask own = new SearchTask(
                variant,
                PoolSpec.BEST_ONLY,
                task.seed() + steps,
                task.threads(),
                assignments,
                task.budget(),
                found -> {});
        return new Probe(this, variant, new HybridSearch(own, guide != null ? guide : leadingGuide.get()));
    }

    /** The plan at its cost in the whole problem; null if it breaks a limit there. */
    @Nullable
    CostedPlan costed(Plan plan) {
        WorkingPlan homing = new WorkingPlan(problem).changedTo(plan);
        return homing.isFeasible() ? homing.toCostedPlan() : null;
    }

    /** Takes a feasible plan of the step under way. */
    void found(CostedPlan plan) {
        turns.found(plan);
    }

    /** Runs work that is not a search as one step. It returns the action that commits its outcome. */
    void step(Function<Effort, Runnable> work) {
        if (!mayGoOn()) {
            return;
        }
        Effort effort = new Effort(task.budget()::isInterrupted);
        try {
            work.apply(effort).run();
        } catch (Effort.Interrupted stopped) {
            // An interrupted step counts for nothing, and the run ends.
            return;
        }
        countStep(effort.spent());
    }

    void countStep(long spent) {
        ticks += spent;
        steps++;
        turns.countStep();
    }

    boolean mayGoOn() {
        return turns.mayGoOn();
    }

    long ticks() {
        return ticks;
    }

    long steps() {
        return steps;
    }

    /**
     * The findings of a side search that makes the list itself.
     *
     * @param settled whether it has proved its list, or would have if its proofs held
     */
    Findings listing(List<CostedPlan> ranked, Findings leading, boolean settled) {
        boolean bestProved = leading.proved() || leading.provedRanks() > 0;
        return new Findings(
                ranked,
                bestProved ? Long.valueOf(ranked.get(0).cost()) : leading.lowerBound(),
                bestProved && settled && canProve(),
                null,
                leading.work(),
                bestProved ? 1 : 0,
                List.of());
    }
}

package org.hubplan.solver.design.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * The search of a network with tiers or trenches. {@link Proving} climbs the bound and branches, and its fractional
 * optimum guides {@link FreshStarts}, which anneals designs from nothing. {@link Polishing} anneals districts of the best
 * one, and {@link Varying} makes alternatives. A unit of work is one committed job.
 */
public final class DesignSearch {
    private final DesignProblem problem;
    private final PoolSpec spec;
    private final List<Design> feasibleStarts = new ArrayList<>();
    private final List<Blueprint> otherStarts = new ArrayList<>();
    private @Nullable NearestParents nearest;

    /** @param startPlans they may be partial or break limits. Today's homing is one more */
    public DesignSearch(DesignProblem problem, PoolSpec spec, List<Plan> startPlans) {
        this.problem = problem;
        this.spec = spec;
        List<Plan> plans = new ArrayList<>(startPlans);
        Plan today = problem.scenario.network().currentPlan();
        if (today.unserved(problem.scenario.network()).size() < today.size()) {
            plans.add(today);
        }
        Checker checker = new Checker(problem.scenario);
        for (Plan plan : plans) {
            Blueprint blueprint = Blueprint.of(problem, plan);
            Design design = Design.of(problem, blueprint, plan, checker);
            if (design != null) {
                feasibleStarts.add(design);
            } else if (otherStarts.size() < 2) {
                otherStarts.add(blueprint);
            }
        }
    }

    /** The feasible start plans in their ranks. */
    public Findings ofStartPlans() {
        return new Findings(standings().listed(), null, false, null, 0, 0, List.of());
    }

    /** The causes for which there plainly is no plan; none if the proofs are interrupted. */
    public List<Cause> obstacles(BooleanSupplier interrupted) {
        try {
            Effort effort = new Effort(interrupted);
            return DesignProofs.find(problem, nearest(effort).copy(), effort);
        } catch (Effort.Interrupted stopped) {
            return List.of();
        }
    }

    /** As {@link org.hubplan.solver.engine.Engine#search}. The start plans compete from the first. */
    public Findings run(long seed, int threads, Budget budget, Consumer<Findings> listener) {
        Board board;
        try {
            board = new Board(problem, nearest(new Effort(budget::isInterrupted)), standings(), seed);
        } catch (Effort.Interrupted interrupted) {
            return ofStartPlans();
        }
        Proving proving = new Proving(board);
        List<Activity> activities = new ArrayList<>(List.of(
                FreshStarts.everLonger(board, otherStarts),
                FreshStarts.rounding(board),
                proving,
                new Polishing(board),
                new Varying(board, spec)));
        for (int thread = 2; thread < threads; thread++) {
            activities.add(FreshStarts.everLonger(board, List.of()));
        }
        long work = 0;
        try (Rehoming rehoming = new Rehoming(board, budget);
                Scheduler scheduler = new Scheduler(activities, problem.terminals, threads, budget)) {
            scheduler.add(rehoming, 1);
            while (!board.proved && budget.allowsStepAfter(work) && scheduler.step()) {
                board.ticks = scheduler.spent();
                proving.review();
                listener.accept(board.findings(++work));
            }
        }
        return board.findings(work);
    }

    private NearestParents nearest(Effort effort) {
        if (nearest == null) {
            nearest = new NearestParents(problem, problem.streets == null ? null : problem.streets.cable, effort);
        }
        return nearest;
    }

    private Standings standings() {
        Standings standings = new Standings(problem, spec);
        feasibleStarts.forEach(standings::offer);
        return standings;
    }
}

package org.hubplan.solver.design.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hubplan.model.Plan;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Gives the {@link HomesProblem} of each promising design to the search of one tier, which packs full sites far better. */
final class Rehoming implements Activity, AutoCloseable {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private final Board board;
    private final DesignProblem problem;
    private final Budget budget;
    private @Nullable Design basis;
    private @Nullable AssignmentProblem homes;
    private @Nullable HybridSearch search;
    private long bestCost;
    private boolean busy;

    Rehoming(Board board, Budget budget) {
        this.board = board;
        this.budget = budget;
        problem = board.problem;
    }

    @Override
    public double share() {
        return TUNING.rehomingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy || board.provedRanks > 0 || problem.streets != null || problem.ranksByService()) {
            return null;
        }
        Design design = basis != null ? basis : board.takeNewcomer();
        if (design == null) {
            return null;
        }
        basis = design;
        busy = true;
        long ticks = board.jobTicks(slice);
        return new Job(ticks, effort -> {
            Design better = advance(design, ticks, effort);
            return () -> {
                busy = false;
                basis = search == null ? null : design;
                board.offer(better);
            };
        });
    }

    /** Returns a design if the homes have improved. */
    private @Nullable Design advance(Design design, long ticks, Effort effort) {
        if (homes == null || search == null) {
            homes = new AssignmentProblem(HomesProblem.of(problem, design));
            int[] start = homes.toAssignment(new Plan(design.costed().plan().toArray()));
            search = new HybridSearch(
                    new SearchTask(homes, PoolSpec.BEST_ONLY, design.cost(), 1, List.of(start), budget, findings -> {}),
                    null);
            bestCost = Long.MAX_VALUE;
            effort.spend(Design.ticks(problem));
        }
        boolean more = true;
        while (more && effort.spent() < ticks) {
            long before = search.ticks();
            more = search.step() && (double) search.ticks() < TUNING.rehomingTicks() * problem.terminals;
            // A last step may have been interrupted, which so long a spell is sure to notice.
            effort.spend(search.ticks() - before + (more ? 0 : Effort.MILLISECOND));
        }
        List<CostedPlan> found = search.findings(0).ranked();
        if (!more) {
            close();
        }
        if (found.isEmpty() || found.get(0).cost() >= bestCost) {
            return null;
        }
        bestCost = found.get(0).cost();
        int[] parent = design.blueprint().parent.clone();
        Arrays.setAll(
                parent,
                node -> node < problem.terminals
                        ? problem.nodeOf(found.get(0).plan().concentratorOf(node))
                        : parent[node]);
        return Design.of(problem, new Blueprint(problem, parent, new BitSet()), effort);
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}

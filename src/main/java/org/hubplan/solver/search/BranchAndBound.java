package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.ReducedCostFixing;
import org.hubplan.solver.exact.BranchHistory;
import org.hubplan.solver.exact.RankGoal;
import org.hubplan.solver.exact.Tree;
import org.hubplan.solver.exact.TreeNode;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Proves rank after rank by branch and bound over the whole problem.
 *
 * <p>Each sweep searches all plans up to a target cost and so lifts a floor to just above it. A low target rules out
 * most links, needs no good plan to prune by, and lets the search go depth first in little memory. Targets rise by steps
 * that make each sweep a few times longer than the last.
 */
final class BranchAndBound extends Phase {
    private static final SweepParameters TUNING = SweepParameters.DEFAULT;

    private final BranchHistory history;

    /** The ranks that are proved. No plan that could take the next rank, and is not listed, costs under the floor. */
    private int provedRanks;

    private List<CostedPlan> lastRanked = List.of();

    private long floor;
    private double step;
    private long lastSweepTicks;
    private long totalTicks;
    private @Nullable Sweep sweep;

    /** After a sweep had too many links to try, only one shorter than this is worth beginning. */
    private double hopelessStep = Double.POSITIVE_INFINITY;

    /** A sweep met a plan that fits or not by less than the rounding of demands, so no sweep can prove more. */
    private boolean undecidable;

    private static final class Sweep {
        final long target;
        final List<TreeNode> open = new ArrayList<>();

        @Nullable
        LinkGraph graph;

        int jobs;
        long ticks;

        Sweep(long target) {
            this.target = target;
        }
    }

    BranchAndBound(Incumbents incumbents) {
        super(incumbents);
        history = new BranchHistory(problem.terminals() + problem.concentrators());
    }

    /** Large while the end is in sight, small while the sweeps only nudge the bound. */
    @Override
    public double share() {
        if (incumbents.best() == null || incumbents.isBestProved()) {
            return incumbents.isBestProved() && totalTicks < TUNING.sightTicks() ? TUNING.closingShare() : 1;
        }
        double sweepsLeft = (double) (incumbents.bestCost() - floor) / Math.max(1, step);
        double current = sweep == null ? 0 : (double) sweep.ticks / TUNING.growth();
        double ticksLeft = Math.max((double) lastSweepTicks, current) * StrictMath.pow(TUNING.growth(), sweepsLeft);
        boolean inSight = ticksLeft < TUNING.sightTicks() + TUNING.sightFactor() * (double) totalTicks;
        boolean near = sweepsLeft < TUNING.nearSweeps();
        if (near && incumbents.hasStalled() && !problem.sideLimits().isEmpty()) {
            return TUNING.sprintShare();
        }
        if (inSight) {
            return totalTicks < TUNING.sprintTicks()
                    ? TUNING.sprintShare()
                    : incumbents.hasStalled() ? TUNING.closingShare() : 1;
        }
        // A cheap sweep costs nothing, and tells how the next ones will grow.
        boolean cheap = Math.max((double) lastSweepTicks, TUNING.growth() * current)
                < TUNING.cheapShare() * (double) incumbents.ticks;
        return cheap ? TUNING.cheapSweepShare() : near ? TUNING.nearShare() : TUNING.farShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide guide = incumbents.guide();
        if (guide == null || undecidable) {
            return null;
        }
        settleRanks();
        Sweep current = sweep;
        if (current == null) {
            return incumbents.isFinished() ? null : beginSweep(guide, slice);
        }
        LinkGraph graph = current.graph;
        return graph == null || current.open.isEmpty() ? null : search(current, graph, slice);
    }

    /** In a plain top list no rank depends on another, so those after the first are proved together. */
    private boolean isListingAll() {
        return provedRanks > 0
                && incumbents.spec.minDifference() <= 1
                && problem.mapping().homesTellPlansApart();
    }

    /** The highest cost at which a plan would change the rank that is being proved. */
    private long ceiling(List<CostedPlan> ranked) {
        int rank = isListingAll() ? incumbents.spec.count() - 1 : provedRanks;
        if (rank < ranked.size()) {
            return ranked.get(rank).cost() - 1;
        }
        long dearest = problem.dearestPlan();
        return ranked.isEmpty() ? dearest : Math.min(dearest, incumbents.spec.mostCost(incumbents.bestCost()));
    }

    private void settleRanks() {
        List<CostedPlan> ranked = incumbents.ranked();
        reopenAfterTie(ranked);
        floor = Math.max(floor, incumbents.leastCost());
        while (floor > ceiling(ranked) && !incumbents.isFinished()) {
            sweep = null;
            if (isListingAll() || provedRanks >= ranked.size() || ++provedRanks == incumbents.spec.count()) {
                incumbents.proveList();
                return;
            }
            floor = ranked.get(provedRanks - 1).cost();
        }
    }

    /** The proof of a rank rests on the plans above it, so it is lost when an equally cheap plan replaces one. */
    private void reopenAfterTie(List<CostedPlan> ranked) {
        for (int rank = 0; rank < provedRanks && !isListingAll(); rank++) {
            if (!ranked.get(rank).equals(lastRanked.get(rank))) {
                provedRanks = rank;
                floor = ranked.get(rank).cost();
                sweep = null;
            }
        }
        lastRanked = ranked;
    }

    private @Nullable Job beginSweep(Guide guide, long slice) {
        long room = ceiling(incumbents.ranked()) - floor + 1;
        if (step == 0) {
            step = Math.min(TUNING.firstStep() * (double) room, guide.typicalPenalty());
        }
        if (Math.min(step, (double) room) >= hopelessStep) {
            return null;
        }
        long length = TUNING.lastStep() * step >= (double) room ? room : Math.max(1, Math.round(step));
        Sweep begun = new Sweep(floor + length - 1);
        sweep = begun;
        long leastCost = floor;
        return new Job(Math.min(slice, 100L * guide.core().links), effort -> {
            LinkGraph graph = ReducedCostFixing.linksWithin(begun.target, problem, guide, effort);
            return () -> {
                begun.ticks += effort.spent();
                if (graph != null) {
                    begun.graph = graph;
                    begun.open.add(TreeNode.root(new Domain(graph), guide.multipliersOn(graph), leastCost, leastCost));
                } else if (sweep == begun) {
                    sweep = null;
                    hopelessStep = (double) length / 2;
                }
            };
        });
    }

    private Job search(Sweep current, LinkGraph graph, long slice) {
        // The deepest nodes go first, which keeps the list short; some stay behind for the other threads.
        current.open.sort(Comparator.comparingInt(TreeNode::depth));
        List<TreeNode> share = current.open.subList(current.open.size() / 2, current.open.size());
        List<TreeNode> taken = new ArrayList<>(share);
        share.clear();
        current.jobs++;
        List<CostedPlan> ranked = incumbents.ranked();
        long cutoff = Math.min(current.target, ceiling(ranked));
        Mapping mapping = problem.mapping().isIdentity() ? null : problem.mapping();
        RankGoal goal = isListingAll()
                ? RankGoal.cheapestPlans(graph, mapping, cutoff, incumbents.spec.count(), ranked)
                : RankGoal.nextRank(
                        graph, mapping, cutoff, incumbents.spec.minDifference(), ranked.subList(0, provedRanks));
        BranchHistory before = history.copy();
        long ticks = Math.min(slice, Effort.MILLISECOND + Math.max(current.ticks, lastSweepTicks) / 2);
        return new Job(ticks, effort -> {
            BranchHistory learnt = before.copy();
            List<TreeNode> left = new Tree(graph, learnt, Tree.DEEPEST, taken).search(goal, ticks, effort);
            return () -> {
                history.addChange(before, learnt);
                goal.plans().stream().filter(this::fits).forEach(incumbents::offer);
                undecidable |= !goal.plans().stream().allMatch(this::fits);
                current.open.addAll(left);
                current.ticks += effort.spent();
                totalTicks += effort.spent();
                if (--current.jobs == 0 && current.open.isEmpty() && sweep == current && !undecidable) {
                    endSweep(current);
                }
            };
        });
    }

    private boolean fits(CostedPlan plan) {
        return problem.hasExactDemands()
                || new WorkingPlan(problem).changedTo(plan.plan()).isFeasible();
    }

    private void endSweep(Sweep ended) {
        sweep = null;
        floor = Math.max(floor, ended.target + 1);
        if (provedRanks == 0) {
            incumbents.raiseLeastCost(floor);
        }
        double growth = (double) (ended.ticks + Effort.MILLISECOND) / (double) (lastSweepTicks + TUNING.noiseTicks());
        double factor = growth <= TUNING.flatGrowth()
                ? TUNING.mostStepFactor()
                : Math.max(
                        TUNING.leastStepFactor(),
                        Math.min(TUNING.mostStepFactor(), StrictMath.log(TUNING.growth()) / StrictMath.log(growth)));
        step = Math.max(1, step * factor);
        lastSweepTicks = ended.ticks;
        settleRanks();
    }
}

package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;

/** Gives a loose node the parent that adds the least energy. Its kinds differ in where parents and ways come from. */
abstract sealed class Linker permits ListLinker, StreetLinker {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    final WorkingDesign draft;
    final DesignProblem problem;
    final Dice dice;
    Effort effort = new Effort(() -> false);

    /** A site that takes nobody during this move, or {@link DesignProblem#UNUSED}. */
    int barredSite = UNUSED;

    /** Whether terminals are served even where that does not pay. */
    boolean servesAll;

    private final Yardsticks yardsticks;
    private final boolean leastLoads;
    private int child;
    private int avoided;
    private int chosen;
    private double chosenLength;
    private double best;
    private double rebate;
    private int looksLeft;

    Linker(WorkingDesign draft, Yardsticks yardsticks, Dice dice) {
        this.draft = draft;
        this.yardsticks = yardsticks;
        this.dice = dice;
        problem = draft.problem;
        leastLoads = problem.hasLeastLoads();
    }

    /** Calls {@link #offer} for the node's parents, nearest first, while it {@link #wants} them. */
    abstract void search(int node);

    /** To a parent that the last search offered. */
    abstract int[] wayTo(int parent);

    /** Links a loose node to this very parent, if it can. */
    abstract boolean join(int node, int parent);

    /**
     * Links a loose node, with its mates, and opens what that needs. Returns false if nothing is under the ceiling; the
     * caller then undoes the move.
     *
     * @param avoid a parent that is not wanted, or {@link DesignProblem#UNUSED}
     */
    final boolean attach(int node, int avoid, double ceiling) {
        if (problem.tierOf[node] == problem.top) {
            draft.leaveAlone(node);
            return true;
        }
        choose(node, avoid, ceiling);
        int parent = chosen;
        if (parent == UNUSED || (parent == NO_PARENT && node >= problem.terminals)) {
            return false;
        }
        boolean opens = parent >= 0 && !draft.isInUse(parent);
        draft.link(node, parent, chosenLength, parent < 0 ? Cables.NO_WAY : wayTo(parent));
        if (node < problem.terminals) {
            for (int mate : problem.groups.mates(node)) {
                if (mate != node && parent == NO_PARENT) {
                    draft.leaveAlone(mate);
                } else if (mate != node && !join(mate, parent)) {
                    return false;
                }
            }
        }
        return !opens || attach(parent, UNUSED, Double.POSITIVE_INFINITY);
    }

    /** As {@link #attach}, but a node that finds no parent goes without. */
    final void place(int node) {
        int mark = draft.mark();
        for (int tries = 0; tries < TUNING.tries(); tries++) {
            if (attach(node, UNUSED, Double.POSITIVE_INFINITY)) {
                return;
            }
            draft.undoTo(mark);
        }
        for (int each : node < problem.terminals ? problem.groups.mates(node) : new int[] {node}) {
            draft.leaveAlone(each);
        }
    }

    /** Loosens a node with its mates. */
    final void detach(int node) {
        if (node >= problem.terminals) {
            draft.loosen(node);
            return;
        }
        for (int mate : problem.groups.mates(node)) {
            draft.loosen(mate);
        }
    }

    /** Whether a parent could still be chosen if its link costs this much. */
    final boolean wants(double linkCost) {
        return linkCost - rebate < best && (looksLeft > 0 || chosen < 0);
    }

    final boolean hasChosen() {
        return chosen >= 0;
    }

    /** @param digging what is charged for new trenches on the way */
    final void offer(int parent, double length, double digging) {
        draft.ticks += 4;
        boolean inUse = draft.isInUse(parent);
        double value = digging
                + (child < problem.terminals
                        ? problem.linkCost(child, parent, length) * problem.groups.mates(child).length
                        : length * problem.above(child).rate(draft.bills.load[0][child]));
        looksLeft -= inUse ? 1 : 0;
        if (parent == avoided
                || parent == barredSite
                || value + (inUse ? -rebate : yardsticks.opening[parent]) >= best
                || dice.below(TUNING.blink()) == 0) {
            return;
        }
        value += draft.bills.ofTaking(child, parent) + draft.tallies.ofLinking(child, parent);
        if (!inUse) {
            value += yardsticks.opening[parent]
                    - problem.leastFixedCost(parent)
                    + draft.tallies.ofLinking(parent, NO_PARENT);
        }
        if (value < best) {
            best = value;
            chosen = parent;
            chosenLength = length;
        }
    }

    private void choose(int node, int avoid, double ceiling) {
        child = node;
        avoided = avoid;
        chosen = UNUSED;
        chosenLength = 0;
        best = ceiling;
        rebate = leastLoads ? draft.bills.penalty : 0;
        looksLeft = dice.below(TUNING.blink()) == 0 ? TUNING.wideLooks() : TUNING.looks();
        if (node < problem.terminals && avoid != NO_PARENT && !servesAll) {
            double leaving = 0;
            for (int mate : problem.groups.mates(node)) {
                leaving += draft.bills.ofLeaving(mate) + draft.tallies.ofLinking(mate, NO_PARENT);
            }
            if (leaving < best) {
                best = leaving;
                chosen = NO_PARENT;
            }
        }
        search(node);
    }
}

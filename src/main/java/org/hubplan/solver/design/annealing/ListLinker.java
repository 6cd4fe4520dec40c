package org.hubplan.solver.design.annealing;

import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;

/** Takes parents from shortlists, whose links cost the same whatever else the design does. */
final class ListLinker extends Linker {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    private final NearestParents nearest;

    ListLinker(WorkingDesign draft, Yardsticks yardsticks, NearestParents nearest, Dice dice) {
        super(draft, yardsticks, dice);
        this.nearest = nearest;
    }

    @Override
    void search(int node) {
        double rate = node < problem.terminals
                ? problem.leastRate(node)
                : problem.above(node).rate(draft.bills.load[0][node]);
        ParentList list = nearest.of(node);
        int inUse = 0;
        for (int rank = 0; rank < list.parents.length; rank++) {
            if (!wants(rate * list.lengths[rank])) {
                return;
            }
            inUse += draft.isInUse(list.parents[rank]) ? 1 : 0;
            offer(list.parents[rank], list.lengths[rank], 0);
        }
        // The next search has the longer list.
        if (!list.isComplete()
                && wants(rate * list.beyond)
                && list.parents.length < (inUse < TUNING.looks() ? TUNING.longestList() : TUNING.wideLooks())) {
            nearest.widen(node, effort);
        }
    }

    @Override
    int[] wayTo(int parent) {
        return Cables.NO_WAY;
    }

    @Override
    boolean join(int node, int parent) {
        double length = nearest.length(node, parent, effort);
        if (length < Double.POSITIVE_INFINITY) {
            draft.link(node, parent, length, Cables.NO_WAY);
        }
        return length < Double.POSITIVE_INFINITY;
    }
}

package org.hubplan.solver.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.annealing.ProgrammeAnnealer;
import org.hubplan.solver.periods.bound.Branch;
import org.hubplan.solver.periods.bound.ProgrammeDual;
import org.hubplan.solver.periods.bound.SplitChoice;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** One job of the tree: searches under some nodes for a while, for a programme that differs enough from some others. */
final class Subtree {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    /** @param multiplier to start its climb from; shared with its sibling, so never changed */
    record OpenNode(@Nullable Branch branch, int depth, long bound, float[] multiplier) {}

    /**
     * @param cutoff the highest cost that is sought
     * @param above the programmes to differ from
     * @param storesMultipliers false where memory is short, and new nodes keep their parents'
     * @param plunges the deepest node goes first, and not the one with the lowest bound
     */
    record Quest(long cutoff, List<Timeline> above, int minDifference, boolean storesMultipliers, boolean plunges) {}

    final PriorityQueue<OpenNode> open;
    final List<Priced> found = new ArrayList<>();

    /** The lowest bound of a node that could be neither closed nor split, for lack of links in the core. */
    long unresolved = Long.MAX_VALUE;

    /** From a node at which no site was in doubt. */
    @Nullable
    Timeline suggestion;

    private final ProgrammeDual dual;
    private final Horizon horizon;
    private final SplitChoice splitting;
    private final Quest quest;
    private final Effort effort;
    private final double[] multiplier;
    private long cutoff;

    Subtree(ProgrammeDual dual, Quest quest, Effort effort) {
        this.dual = dual;
        this.quest = quest;
        this.effort = effort;
        horizon = dual.layout.core.horizon;
        splitting = new SplitChoice(dual);
        multiplier = new double[dual.layout.size()];
        cutoff = quest.cutoff();
        open = new PriorityQueue<>(
                quest.plunges()
                        ? Comparator.comparingInt(node -> -node.depth())
                        : Comparator.comparingLong(OpenNode::bound).thenComparingInt(node -> -node.depth()));
    }

    /** Returns the number of nodes that it took. */
    int search(List<OpenNode> tops, long ticks, SplittableRandom random) {
        open.addAll(tops);
        int nodes = 0;
        for (; !open.isEmpty() && (nodes == 0 || effort.spent() < ticks); nodes++) {
            OpenNode node = open.remove();
            Branch split = node.bound() <= cutoff ? expand(node) : null;
            if (split != null && split.kind() == Branch.Kind.LINK && suggestion == null) {
                suggestion = dual.averages.rounded(random);
            }
        }
        return nodes;
    }

    /** Nodes above this were dropped. */
    long cutoff() {
        return cutoff;
    }

    /** Returns a side of the node's split, unless it is closed. */
    private @Nullable Branch expand(OpenNode node) {
        for (int index = 0; index < multiplier.length; index++) {
            multiplier[index] = node.multiplier()[index];
        }
        double gap = Math.min(
                (double) cutoff + 1 - (double) node.bound(),
                0.2 * (double) node.bound() + horizon.tariff.dearestOpening());
        long bound = Math.max(
                node.bound(),
                dual.climb(node.branch(), multiplier, cutoff, TUNING.nodeAim() * gap + 1, TUNING.nodePace(), effort));
        if (bound == Long.MAX_VALUE) {
            return null;
        }
        consider(dual.whole());
        if (bound > cutoff || !quest.above().stream().allMatch(this::mayDifferEnough)) {
            return null;
        }
        Branch likelier = splitting.split(node.branch());
        if (likelier == null) {
            Timeline only = splitting.onlyProgramme();
            unresolved = only == null ? Math.min(unresolved, bound) : unresolved;
            consider(only);
            return null;
        }
        float[] start = quest.storesMultipliers() ? narrowed(multiplier) : node.multiplier();
        // Counted as deeper, the likelier side goes first.
        open.add(new OpenNode(likelier, node.depth() + 2, bound, start));
        open.add(new OpenNode(likelier.opposite(), node.depth() + 1, bound, start));
        return likelier;
    }

    static float[] narrowed(double[] multiplier) {
        float[] narrow = new float[multiplier.length];
        for (int index = 0; index < narrow.length; index++) {
            narrow[index] = (float) multiplier[index];
        }
        return narrow;
    }

    private boolean mayDifferEnough(Timeline other) {
        return IntStream.range(0, horizon.ties.homeClient[0].length)
                        .filter(terminal -> splitting.mayDiffer(terminal, other))
                        .limit(quest.minDifference())
                        .count()
                == quest.minDifference();
    }

    private void consider(@Nullable Timeline programme) {
        Priced priced = programme == null ? null : ProgrammeAnnealer.price(dual.layout.core, programme, effort);
        if (priced != null && priced.cost() <= cutoff) {
            Plan plan = horizon.toPlan(priced.programme());
            if (quest.above().stream()
                    .allMatch(other -> plan.differsFrom(horizon.toPlan(other), quest.minDifference()))) {
                found.add(priced);
                cutoff = horizon.tariff.below(priced.cost());
            }
        }
    }
}

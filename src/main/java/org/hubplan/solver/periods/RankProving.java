package org.hubplan.solver.periods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hubplan.solver.periods.Subtree.OpenNode;
import org.hubplan.solver.periods.bound.ProgrammeDual;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Branch and bound, best first, with a tree for each rank in turn. That of the first rank raises the bound. */
final class RankProving implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private record Entry(OpenNode node, long number) {}

    /** The search for the cheapest programme that differs enough from the proved ranks. */
    private static final class RankTree {
        final List<CostedPlan> above;
        final TreeSet<Entry> open = new TreeSet<>(
                Comparator.<Entry>comparingLong(entry -> entry.node.bound()).thenComparingLong(entry -> -entry.number));
        final List<List<OpenNode>> underWay = new ArrayList<>();
        long unresolved = Long.MAX_VALUE;

        /** The lowest cutoff by which nodes were dropped. */
        long cutoff = Long.MAX_VALUE;

        long entries;

        RankTree(List<CostedPlan> above) {
            this.above = above;
        }

        void add(OpenNode node) {
            open.add(new Entry(node, entries++));
        }

        long bound() {
            return Stream.concat(
                            open.stream().limit(1).map(Entry::node),
                            underWay.stream().flatMap(List::stream))
                    .mapToLong(OpenNode::bound)
                    .reduce(Math.min(unresolved, cutoff + 1), Math::min);
        }
    }

    private final Standing standing;

    /** Those that no job is using; they are large. */
    private final List<ProgrammeDual> duals = new ArrayList<>();

    private @Nullable RankTree tree;
    private long nodeTicks;

    RankProving(Standing standing) {
        this.standing = standing;
    }

    @Override
    public double share() {
        return TUNING.treeShare() * standing.smallness() * standing.smallness();
    }

    @Override
    public @Nullable Job next(long slice) {
        Standing.Root root = standing.root;
        if (root == null || !root.isLast()) {
            return null;
        }
        RankTree own = tree;
        if (own == null || !own.above.equals(standing.proved())) {
            own = new RankTree(standing.proved());
            own.add(new OpenNode(null, 0, root.bound(), Subtree.narrowed(root.multiplier())));
            tree = own;
        }
        return own.open.isEmpty() ? null : job(own, root, slice);
    }

    private Job job(RankTree own, Standing.Root root, long slice) {
        long cutoff = standing.cutoff();
        own.cutoff = Math.min(own.cutoff, cutoff);
        boolean crowded = own.open.size() > TUNING.mostNodes();
        List<OpenNode> tops = new ArrayList<>();
        // Half of the nodes stay for the other threads.
        long wanted = Math.min((own.open.size() + 1) / 2, nodeTicks == 0 ? 1 : 1 + slice / nodeTicks);
        while (tops.size() < wanted) {
            Entry entry = crowded ? own.open.last() : own.open.first();
            own.open.remove(entry);
            tops.add(entry.node);
        }
        own.underWay.add(tops);
        Subtree.Quest quest = new Subtree.Quest(
                cutoff,
                own.above.stream().map(standing::programme).toList(),
                standing.spec.minDifference(),
                (long) own.open.size() * root.layout().size() < TUNING.mostStoredMultipliers(),
                crowded || standing.ranked().size() == own.above.size());
        ProgrammeDual spare = duals.isEmpty() ? null : duals.remove(duals.size() - 1);
        SplittableRandom random = standing.newRandom();
        return new Job(Math.max(slice, nodeTicks), effort -> {
            ProgrammeDual dual = spare != null ? spare : new ProgrammeDual(root.layout(), effort);
            Subtree subtree = new Subtree(dual, quest, effort);
            int nodes = subtree.search(tops, slice, random);
            return () -> {
                duals.add(dual);
                nodeTicks = effort.spent() / nodes;
                own.underWay.removeIf(each -> each == tops);
                commit(own, subtree);
            };
        });
    }

    private void commit(RankTree own, Subtree subtree) {
        subtree.found.forEach(standing::offer);
        standing.suggest(subtree.suggestion, true);
        if (!own.above.equals(standing.proved())) {
            return;
        }
        own.cutoff = Math.min(own.cutoff, Math.min(subtree.cutoff(), standing.cutoff()));
        own.unresolved = Math.min(own.unresolved, subtree.unresolved);
        subtree.open.forEach(own::add);
        while (!own.open.isEmpty() && own.open.last().node.bound() > own.cutoff) {
            own.open.pollLast();
        }
        if (own.above.isEmpty()) {
            standing.raiseBound(own.bound());
        } else if (own.bound() > standing.cutoff()) {
            standing.proveRank();
        }
    }
}

package org.hubplan.solver.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** A {@link ParentList} for each node below the top tier, which grows on demand. For one thread. */
public final class NearestParents {
    /** A tier with no more sites is searched from each of them, once for all children. */
    private static final int FEW_PARENTS = 40;

    /** A list starts with about this many parents that a good plan uses, and within these lengths. */
    private static final int PARENTS_IN_USE = 5;

    private static final int SHORTEST = 12;
    private static final int LONGEST = 160;
    private static final int ENTRY_TICKS = 200;

    private final DesignProblem problem;
    private final ParentList[] lists;
    private final double @Nullable [] edgeLength;
    private final DirectSearch direct;
    private final Wavefront front;

    /** @param edgeLength per edge of the streets, where infinity bars it; null without streets */
    public NearestParents(DesignProblem problem, double @Nullable [] edgeLength, Effort effort) {
        this(problem, edgeLength, new ParentList[problem.nodes]);
        Arrays.fill(lists, new ParentList(List.of(), Double.POSITIVE_INFINITY, 0));
        Needs needs = new Needs(problem);
        for (int tier = 1; tier <= problem.top; tier++) {
            int sites = problem.members[tier].length;
            int breadth =
                    Math.max(SHORTEST, Math.min(LONGEST, PARENTS_IN_USE * sites / Math.max(1, needs.sites(tier))));
            if (edgeLength != null && sites <= FEW_PARENTS) {
                listAll(tier, effort);
                continue;
            }
            for (int child : problem.members[tier - 1]) {
                lists[child] = find(child, breadth, effort);
                while (lists[child].parents.length == 0 && !lists[child].isComplete()) {
                    widen(child, effort);
                }
            }
        }
    }

    private NearestParents(DesignProblem problem, double @Nullable [] edgeLength, ParentList[] lists) {
        this.problem = problem;
        this.edgeLength = edgeLength;
        this.lists = lists;
        direct = new DirectSearch(problem);
        front = new Wavefront(problem.streets == null ? 0 : problem.streets.vertices);
    }

    /** For another thread. */
    public NearestParents copy() {
        return new NearestParents(problem, edgeLength, lists.clone());
    }

    public ParentList of(int child) {
        return lists[child];
    }

    /** Doubles a list that is not complete. */
    public ParentList widen(int child, Effort effort) {
        lists[child] = find(child, 2 * lists[child].breadth, effort);
        return lists[child];
    }

    /** The own cost of a link; infinity if it may not be used. */
    public double length(int child, int parent, Effort effort) {
        if (!problem.allows(child, parent)) {
            return Double.POSITIVE_INFINITY;
        }
        if (edgeLength == null) {
            double length = problem.directLength(child, parent);
            return length <= problem.above(child).longest() ? length : Double.POSITIVE_INFINITY;
        }
        for (ParentList list = lists[child]; ; list = widen(child, effort)) {
            for (int rank = 0; rank < list.parents.length; rank++) {
                if (list.parents[rank] == parent) {
                    return list.lengths[rank];
                }
            }
            if (list.isComplete()) {
                return Double.POSITIVE_INFINITY;
            }
        }
    }

    private ParentList find(int child, int breadth, Effort effort) {
        List<ParentList.Entry> entries = new ArrayList<>();
        double beyond = edgeLength == null
                ? direct.nearest(child, breadth, parent -> {
                    if (problem.allows(child, parent)) {
                        add(entries, child, parent, problem.directLength(child, parent));
                    }
                })
                : alongStreets(child, breadth, entries, effort);
        effort.spend((long) ENTRY_TICKS * (1 + entries.size()));
        boolean complete = beyond > problem.above(child).longest()
                || (problem.pin(child) != DesignProblem.NO_PARENT && !entries.isEmpty());
        return new ParentList(entries, complete ? Double.POSITIVE_INFINITY : beyond, breadth);
    }

    private double alongStreets(int child, int breadth, List<ParentList.Entry> entries, Effort effort) {
        Streets streets = requireNonNull(problem.streets);
        double[] lengths = requireNonNull(edgeLength);
        front.clear();
        front.reach(streets.vertexOf[child], streets.drop[child], 0, Wavefront.NONE);
        for (int vertex = front.next(); vertex != Wavefront.NONE; vertex = front.next()) {
            if (entries.size() >= breadth || front.key() > problem.above(child).longest()) {
                return front.key();
            }
            for (int node : streets.nodesAt[vertex]) {
                if (problem.allows(child, node)) {
                    add(entries, child, node, front.key() + streets.drop[node]);
                }
            }
            streets.spread(front, vertex, edge -> lengths[edge]);
            effort.spend(Wavefront.TICKS);
        }
        return Double.POSITIVE_INFINITY;
    }

    private void listAll(int tier, Effort effort) {
        Streets streets = requireNonNull(problem.streets);
        double[] lengths = requireNonNull(edgeLength);
        int[] children = problem.members[tier - 1];
        List<List<ParentList.Entry>> entries = Arrays.stream(children)
                .<List<ParentList.Entry>>mapToObj(child -> new ArrayList<>())
                .toList();
        for (int parent : problem.members[tier]) {
            double[] distance =
                    streets.distances(new int[] {parent}, node -> streets.drop[node], edge -> lengths[edge], effort);
            for (int index = 0; index < children.length; index++) {
                int child = children[index];
                if (problem.allows(child, parent)) {
                    add(entries.get(index), child, parent, distance[streets.vertexOf[child]] + streets.drop[child]);
                }
            }
        }
        for (int index = 0; index < children.length; index++) {
            lists[children[index]] = new ParentList(entries.get(index), Double.POSITIVE_INFINITY, FEW_PARENTS);
            effort.spend((long) ENTRY_TICKS * (1 + entries.get(index).size()));
        }
    }

    private void add(List<ParentList.Entry> entries, int child, int parent, double length) {
        if (length <= problem.above(child).longest() && length < Double.POSITIVE_INFINITY) {
            entries.add(new ParentList.Entry(parent, length));
        }
    }
}

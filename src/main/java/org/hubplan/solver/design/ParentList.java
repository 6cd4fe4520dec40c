package org.hubplan.solver.design;

import java.util.Comparator;
import java.util.List;

/** The nearest parents that a node may have, nearest first, each with the own cost of its link. Immutable. */
public final class ParentList {
    public final int[] parents;
    public final double[] lengths;

    /** No parent that is left out is nearer; infinity if none is. */
    public final double beyond;

    /** How many parents were looked at. */
    final int breadth;

    record Entry(int parent, double length) {}

    ParentList(List<Entry> entries, double beyond, int breadth) {
        List<Entry> sorted = entries.stream()
                .sorted(Comparator.comparingDouble(Entry::length))
                .toList();
        parents = sorted.stream().mapToInt(Entry::parent).toArray();
        lengths = sorted.stream().mapToDouble(Entry::length).toArray();
        this.beyond = beyond;
        this.breadth = breadth;
    }

    public boolean isComplete() {
        return beyond == Double.POSITIVE_INFINITY;
    }
}

package org.hubplan.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A stretch of a line that a plan digs.
 *
 * @param route an index into the network's routes
 * @param from the length along that line from its first point
 */
public record Trench(int route, double from, double to) implements Comparable<Trench> {
    private static final Comparator<Trench> ORDER = Comparator.comparingInt(Trench::route)
            .thenComparingDouble(Trench::from)
            .thenComparingDouble(Trench::to);

    /** The same ground, with stretches that touch or overlap made one. They must be in order. */
    static List<Trench> joined(List<Trench> trenches) {
        List<Trench> joined = new ArrayList<>();
        for (Trench next : trenches) {
            Trench last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last.route == next.route && next.from <= last.to) {
                joined.set(joined.size() - 1, new Trench(last.route, last.from, Math.max(last.to, next.to)));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    @Override
    public int compareTo(Trench other) {
        return ORDER.compare(this, other);
    }
}

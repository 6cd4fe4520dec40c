package org.hubplan.model;

import java.util.Comparator;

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

    @Override
    public int compareTo(Trench other) {
        return ORDER.compare(this, other);
    }
}

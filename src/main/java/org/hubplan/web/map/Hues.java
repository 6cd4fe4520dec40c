package org.hubplan.web.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;

/** Gives each concentrator one of the style sheet's colours, so that neighbours differ. */
final class Hues {
    private static final int COUNT = 10;

    private Hues() {}

    /** Sweeps from west to east, giving each site the colour whose last use is farthest away. */
    static int[] of(List<Concentrator> sites) {
        int[] hues = IntStream.range(0, sites.size()).map(site -> site % COUNT).toArray();
        int[] order = IntStream.range(0, sites.size())
                .filter(site -> sites.get(site).position() != null)
                .boxed()
                .sorted(Comparator.comparingDouble(site -> position(sites, site).x()))
                .mapToInt(Integer::intValue)
                .toArray();
        // Among evenly spread sites, a neighbour is about the square root of their number back in this order.
        int reach = Math.max(COUNT, 4 * (int) Math.sqrt(order.length));
        double[] nearest = new double[COUNT];
        for (int place = 0; place < order.length; place++) {
            Position here = position(sites, order[place]);
            Arrays.fill(nearest, Double.POSITIVE_INFINITY);
            for (int earlier = Math.max(0, place - reach); earlier < place; earlier++) {
                int hue = hues[order[earlier]];
                nearest[hue] = Math.min(nearest[hue], Metric.EUCLIDEAN.distance(here, position(sites, order[earlier])));
            }
            int farthest = 0;
            for (int hue = 1; hue < COUNT; hue++) {
                farthest = nearest[hue] > nearest[farthest] ? hue : farthest;
            }
            hues[order[place]] = farthest;
        }
        return hues;
    }

    private static Position position(List<Concentrator> sites, int site) {
        return Objects.requireNonNull(sites.get(site).position());
    }
}

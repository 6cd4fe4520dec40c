package org.hubplan.solver.reduction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;

/**
 * The sites of a network without listed links, as points in space, with a k-d tree over the concentrators. Geographic
 * sites lie on the ellipsoid, so the straight line between two points is never longer than their link.
 *
 * <p>The tree is implicit: node 1 is the root, node n has children 2n and 2n + 1, and each node covers a range of
 * {@link #order}.
 */
final class Geometry {
    private static final int LEAF_SIZE = 8;
    private static final double EQUATOR_RADIUS_KM = 6378.137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    final int[] order;
    final int[] leafOf;
    final int[] from;
    final int[] to;
    final int firstLeaf;

    private final double[] terminals;
    private final double[] concentrators;
    private final double[] low;
    private final double[] high;

    /** Terminals go by their index in the network, and concentrators by theirs in the problem. */
    Geometry(Network network, Mapping mapping) {
        int count = mapping.firstOfSite(network.concentrators().size());
        terminals = points(network.terminals());
        concentrators = points(IntStream.range(0, count)
                .mapToObj(each -> network.concentrators().get(mapping.site(each)))
                .toList());
        firstLeaf = Integer.highestOneBit(Math.max(1, 2 * count / LEAF_SIZE));
        from = new int[2 * firstLeaf];
        to = new int[2 * firstLeaf];
        low = new double[6 * firstLeaf];
        high = new double[6 * firstLeaf];
        leafOf = new int[count];
        Integer[] sites = new Integer[count];
        Arrays.setAll(sites, site -> site);
        split(1, sites, 0, count);
        order = Arrays.stream(sites).mapToInt(Integer::intValue).toArray();
    }

    /** No link is longer. */
    double longestDistance() {
        double farthest = 0;
        for (int terminal = 0; terminal < terminals.length / 3; terminal++) {
            farthest = Math.max(farthest, distanceTo(terminal, 0));
        }
        double span = high[3] - low[3] + high[4] - low[4] + high[5] - low[5];
        return 1.6 * (farthest + span);
    }

    /** The straight-line distance from a terminal to a concentrator. */
    double distanceTo(int terminal, int concentrator) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = terminals[3 * terminal + axis] - concentrators[3 * concentrator + axis];
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    /** The straight-line distance from a terminal to the box around a node's concentrators. */
    double distanceToNode(int terminal, int node) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double at = terminals[3 * terminal + axis];
            double below = low[3 * node + axis] - at;
            double above = at - high[3 * node + axis];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }

    private void split(int node, Integer[] sites, int start, int end) {
        from[node] = start;
        to[node] = end;
        int widest = 0;
        for (int axis = 0; axis < 3; axis++) {
            int slot = 3 * node + axis;
            low[slot] = Double.POSITIVE_INFINITY;
            high[slot] = Double.NEGATIVE_INFINITY;
            for (int index = start; index < end; index++) {
                low[slot] = Math.min(low[slot], concentrators[3 * sites[index] + axis]);
                high[slot] = Math.max(high[slot], concentrators[3 * sites[index] + axis]);
            }
            if (high[slot] - low[slot] > high[3 * node + widest] - low[3 * node + widest]) {
                widest = axis;
            }
        }
        if (node >= firstLeaf) {
            for (int index = start; index < end; index++) {
                leafOf[sites[index]] = node;
            }
            return;
        }
        int axis = widest;
        Arrays.sort(sites, start, end, Comparator.comparingDouble(site -> concentrators[3 * site + axis]));
        int middle = (start + end) >>> 1;
        split(2 * node, sites, start, middle);
        split(2 * node + 1, sites, middle, end);
    }

    private static double[] points(List<? extends Site> sites) {
        double[] points = new double[3 * sites.size()];
        for (int site = 0; site < sites.size(); site++) {
            Position position = Objects.requireNonNull(sites.get(site).position());
            if (position instanceof Position.Geographic) {
                double lat = Math.toRadians(position.y());
                double lon = Math.toRadians(position.x());
                double sine = StrictMath.sin(lat);
                double normal = EQUATOR_RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
                points[3 * site] = normal * StrictMath.cos(lat) * StrictMath.cos(lon);
                points[3 * site + 1] = normal * StrictMath.cos(lat) * StrictMath.sin(lon);
                points[3 * site + 2] = normal * (1 - ECCENTRICITY_SQUARED) * sine;
            } else {
                points[3 * site] = position.x();
                points[3 * site + 1] = position.y();
            }
        }
        return points;
    }
}

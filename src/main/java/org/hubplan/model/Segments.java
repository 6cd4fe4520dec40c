package org.hubplan.model;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * A layer as vertices and the straight segments between them. Corners at one place are one vertex, and of segments that
 * lie on each other the cheapest is kept. Both are numbered along a Hilbert curve, so that what is near on the ground
 * is near in memory, which a search over millions depends on.
 */
public final class Segments {
    private static final int CURVE_LEVEL = 15;

    public final Plane plane;
    public final int count;
    public final int vertices;
    public final int[] from;
    public final int[] to;
    public final double[] cost;

    /** By corner: the segment that starts there, or {@link Network#NONE}. */
    final int[] segmentAt;

    private final RouteLayer layer;
    private final int[] cornerOf;

    public Segments(RouteLayer layer, boolean degrees) {
        this.layer = layer;
        plane = new Plane(layer, degrees);
        int most = layer.corners() - layer.lines();
        from = new int[most];
        to = new int[most];
        cost = new double[most];
        cornerOf = new int[layer.corners()];
        segmentAt = new int[layer.corners()];
        Arrays.fill(segmentAt, Network.NONE);
        int[] lineOf = new int[layer.corners()];
        for (int line = 0; line < layer.lines(); line++) {
            Arrays.fill(lineOf, layer.first(line), layer.end(line), line);
        }
        PairNumbers places = new PairNumbers(layer.corners());
        PairNumbers ends = new PairNumbers(most);
        for (long key : alongTheCurve(lineOf, most)) {
            int corner = (int) key;
            int start = vertexAt(corner, places);
            int end = vertexAt(corner + 1, places);
            if (start != end) {
                double price = layer.costPerLength(lineOf[corner]) * plane.length(position(start), position(end));
                int fresh = ends.count();
                int segment = ends.of(Math.min(start, end), Math.max(start, end));
                segmentAt[corner] = segment;
                from[segment] = start;
                to[segment] = end;
                cost[segment] = segment == fresh ? price : Math.min(price, cost[segment]);
            }
        }
        count = ends.count();
        vertices = places.count();
    }

    public Position position(int vertex) {
        return plane.position(layer.x(cornerOf[vertex]), layer.y(cornerOf[vertex]));
    }

    private int vertexAt(int corner, PairNumbers places) {
        int vertex = places.of(
                Double.doubleToLongBits(plane.across(layer.x(corner))), Double.doubleToLongBits(layer.y(corner)));
        cornerOf[vertex] = corner;
        return vertex;
    }

    /** Each corner that starts a segment, in the low half of a key. */
    private long[] alongTheCurve(int[] lineOf, int count) {
        Envelope box = new Envelope();
        for (int corner = 0; corner < layer.corners(); corner++) {
            box.expandToInclude(layer.x(corner), layer.y(corner));
        }
        double scale = HilbertCode.maxOrdinate(CURVE_LEVEL) / box.maxExtent();
        long[] keys = new long[count];
        int next = 0;
        for (int corner = 0; corner + 1 < layer.corners(); corner++) {
            if (lineOf[corner] == lineOf[corner + 1]) {
                long place = HilbertCode.encode(CURVE_LEVEL, (int) ((layer.x(corner) - box.getMinX()) * scale), (int)
                        ((layer.y(corner) - box.getMinY()) * scale));
                keys[next++] = place << 32 | corner;
            }
        }
        Arrays.sort(keys);
        return keys;
    }
}

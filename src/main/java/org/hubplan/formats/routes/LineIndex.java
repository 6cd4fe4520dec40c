package org.hubplan.formats.routes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.model.PairNumbers;
import org.hubplan.model.Plane;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds the lines near a point, for mending a layer. Distances are in metres, and only short ones are accurate. Lines
 * in degrees are straight in longitude and latitude, as the programs that draw them have it.
 */
final class LineIndex {
    private static final int BATCH = 16;
    private static final double METRES_PER_DEGREE = 111_320;
    private static final double FIRST_REACH = 25;

    final RouteLayer layer;

    private final Plane plane;
    private final Scale scale;
    private final HPRtree batches = new HPRtree();

    /** Segments of one line, by the corners that start them. */
    private record Batch(int line, int first, int end) {}

    /**
     * A segment near a point.
     *
     * @param corner the one that starts it
     * @param share how far along it the nearest point lies, from 0 to 1
     */
    record Hit(int line, int corner, double share, double metres) {}

    LineIndex(RouteLayer layer, Scale scale) {
        this.layer = layer;
        this.scale = scale;
        plane = new Plane(layer, scale.degrees());
        for (int line = 0; line < layer.lines(); line++) {
            int last = layer.end(line) - 1;
            for (int first = layer.first(line); first < last; first += BATCH) {
                Batch batch = new Batch(line, first, Math.min(first + BATCH, last));
                Envelope box = new Envelope();
                for (int corner = first; corner <= batch.end; corner++) {
                    box.expandToInclude(plane.across(layer.x(corner)), layer.y(corner));
                }
                batches.insert(box, batch);
            }
        }
    }

    List<Hit> within(double metres, Position point, IntPredicate lines) {
        double x = plane.across(point.x());
        double east = metresEast(point.y());
        Envelope box = new Envelope(x, x, point.y(), point.y());
        box.expandBy(metres / east, metres / metresNorth());
        List<Hit> hits = new ArrayList<>();
        batches.query(box, found -> {
            Batch batch = (Batch) found;
            for (int corner = batch.first; corner < batch.end && lines.test(batch.line); corner++) {
                LineSegment segment = new LineSegment(
                        (plane.across(layer.x(corner)) - x) * east,
                        (layer.y(corner) - point.y()) * metresNorth(),
                        (plane.across(layer.x(corner + 1)) - x) * east,
                        (layer.y(corner + 1) - point.y()) * metresNorth());
                Coordinate origin = new Coordinate(0, 0);
                double distance = segment.distance(origin);
                if (distance <= metres) {
                    hits.add(new Hit(
                            batch.line,
                            corner,
                            segment.p0.equals2D(segment.p1) ? 0 : segment.segmentFraction(origin),
                            distance));
                }
            }
        });
        return hits;
    }

    /** Null where none of these lines is within so many metres. */
    @Nullable
    Hit nearest(double most, Position point, IntPredicate lines) {
        for (double reach = Math.min(most, FIRST_REACH); ; reach = Math.min(most, 2 * reach)) {
            List<Hit> hits = within(reach, point, lines);
            if (!hits.isEmpty() || reach >= most) {
                return hits.stream()
                        .min(Comparator.comparingDouble(Hit::metres).thenComparingInt(Hit::corner))
                        .orElse(null);
            }
        }
    }

    Position position(int corner) {
        return plane.position(layer.x(corner), layer.y(corner));
    }

    Position foot(Hit hit) {
        if (hit.share == 0 || hit.share == 1) {
            return position(hit.corner + (int) hit.share);
        }
        double start = plane.across(layer.x(hit.corner));
        double x = start + hit.share * (plane.across(layer.x(hit.corner + 1)) - start);
        return plane.position(
                scale.degrees() && x > 180 ? x - 360 : x,
                layer.y(hit.corner) + hit.share * (layer.y(hit.corner + 1) - layer.y(hit.corner)));
    }

    double metres(Position from, Position to) {
        return Math.hypot(
                (plane.across(to.x()) - plane.across(from.x())) * metresEast(from.y()),
                (to.y() - from.y()) * metresNorth());
    }

    /** By line, a number that it shares with all lines that it is joined to, directly or through others. */
    int[] pieces() {
        int[] leader = IntStream.range(0, layer.lines()).toArray();
        PairNumbers places = new PairNumbers(layer.corners());
        int[] lineAt = new int[layer.corners()];
        for (int line = 0; line < layer.lines(); line++) {
            for (int corner = layer.first(line); corner < layer.end(line); corner++) {
                int fresh = places.count();
                int vertex = places.of(
                        Double.doubleToLongBits(plane.across(layer.x(corner))),
                        Double.doubleToLongBits(layer.y(corner)));
                if (vertex == fresh) {
                    lineAt[vertex] = line;
                } else {
                    leader[leaderOf(line, leader)] = leaderOf(lineAt[vertex], leader);
                }
            }
        }
        return IntStream.range(0, leader.length)
                .map(line -> leaderOf(line, leader))
                .toArray();
    }

    private static int leaderOf(int line, int[] leader) {
        int at = line;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    private double metresEast(double y) {
        return metresNorth() * (scale.degrees() ? Math.max(1e-6, Math.cos(Math.toRadians(y))) : 1);
    }

    private double metresNorth() {
        return scale.degrees() ? METRES_PER_DEGREE : scale.metresPerUnit();
    }
}

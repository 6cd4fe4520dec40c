package org.hubplan.model;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the nearest point on any segment. The tree holds batches of neighbouring segments, to keep it small. */
public final class NearestSegments {
    private static final int BATCH = 16;

    private final Segments segments;
    private final double[] across;
    private final double[] up;
    private final STRtree tree = new STRtree();

    /** Where a site meets a segment. */
    public record Foot(int segment, Position point) {}

    public NearestSegments(Segments segments) {
        this.segments = segments;
        across = new double[segments.vertices];
        up = new double[segments.vertices];
        for (int vertex = 0; vertex < segments.vertices; vertex++) {
            Position position = segments.position(vertex);
            across[vertex] = segments.plane.across(position.x());
            up[vertex] = segments.plane.up(position.y());
        }
        for (int start = 0; start < segments.count; start += BATCH) {
            Envelope box = new Envelope();
            for (int segment = start; segment < Math.min(start + BATCH, segments.count); segment++) {
                box.expandToInclude(across[segments.from[segment]], up[segments.from[segment]]);
                box.expandToInclude(across[segments.to[segment]], up[segments.to[segment]]);
            }
            tree.insert(box, start);
        }
        tree.build();
    }

    public Foot of(Position site) {
        Coordinate point = new Coordinate(segments.plane.across(site.x()), segments.plane.up(site.y()));
        Object batch = tree.nearestNeighbour(new Envelope(point), point, (one, other) -> {
            Object item = one.getItem() == point ? other.getItem() : one.getItem();
            return line(nearestIn((Integer) item, point)).distance(point);
        });
        int segment = nearestIn((Integer) batch, point);
        LineSegment line = line(segment);
        double fraction = line.segmentFraction(point);
        if (fraction == 0 || fraction == 1) {
            return new Foot(segment, segments.position(fraction == 0 ? segments.from[segment] : segments.to[segment]));
        }
        Coordinate foot = line.pointAlong(fraction);
        return new Foot(segment, segments.plane.positionAt(foot.x, foot.y));
    }

    private int nearestIn(int start, Coordinate point) {
        int nearest = start;
        double least = Double.POSITIVE_INFINITY;
        for (int segment = start; segment < Math.min(start + BATCH, segments.count); segment++) {
            double distance = line(segment).distance(point);
            if (distance < least) {
                least = distance;
                nearest = segment;
            }
        }
        return nearest;
    }

    private LineSegment line(int segment) {
        int from = segments.from[segment];
        int to = segments.to[segment];
        return new LineSegment(across[from], up[from], across[to], up[to]);
    }
}

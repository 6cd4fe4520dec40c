package org.hubplan.formats.routes;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hubplan.model.PairNumbers;
import org.hubplan.model.Plane;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Mends a layer that was drawn by eye. A line whose end touches no vertex is drawn on to the nearest other line within
 * a gap, and that line gets a vertex there.
 */
public final class LooseEnds {
    private static final int BATCH = 16;

    private final RouteLayer layer;
    private final Plane plane;
    private final HPRtree batches = new HPRtree();

    /** By the corner of a loose end: where its line now ends. */
    private final Map<Integer, Position> drawnOn = new HashMap<>();

    /** By the corner that starts a segment: its new vertices, by their share of the way along it. */
    private final Map<Integer, SortedMap<Double, Position>> inserted = new HashMap<>();

    /** Segments of one line, by the corners that start them. */
    private record Batch(int line, int first, int end) {}

    /** @param gap in kilometres for degrees, else in the layer's unit */
    public LooseEnds(RouteLayer layer, boolean degrees, double gap) {
        this.layer = layer;
        plane = new Plane(layer, degrees);
        PairNumbers places = new PairNumbers(layer.corners());
        int[] uses = new int[layer.corners()];
        for (int line = 0; line < layer.lines(); line++) {
            index(line);
            for (int corner = layer.first(line); corner < layer.end(line); corner++) {
                boolean repeats = corner > layer.first(line) && position(corner).equals(position(corner - 1));
                uses[vertexAt(corner, places)] += repeats ? 0 : 1;
            }
        }
        for (int line = 0; line < layer.lines(); line++) {
            for (int corner : new int[] {layer.first(line), layer.end(line) - 1}) {
                if (uses[vertexAt(corner, places)] == 1) {
                    join(line, corner, gap);
                }
            }
        }
    }

    /** How many ends were joined. */
    public int joined() {
        return drawnOn.size();
    }

    public RouteLayer mended() {
        RouteLayer.Builder mended = new RouteLayer.Builder();
        for (int line = 0; line < layer.lines(); line++) {
            for (int corner = layer.first(line); corner < layer.end(line); corner++) {
                Position further = drawnOn.get(corner);
                if (further != null && corner == layer.first(line)) {
                    mended.corner(further.x(), further.y());
                }
                mended.corner(layer.x(corner), layer.y(corner));
                if (further != null && corner != layer.first(line)) {
                    mended.corner(further.x(), further.y());
                }
                inserted.getOrDefault(corner, Collections.emptySortedMap())
                        .values()
                        .forEach(vertex -> mended.corner(vertex.x(), vertex.y()));
            }
            mended.endLine(layer.costPerLength(line));
        }
        return mended.build();
    }

    private void index(int line) {
        int last = layer.end(line) - 1;
        for (int first = layer.first(line); first < last; first += BATCH) {
            Batch batch = new Batch(line, first, Math.min(first + BATCH, last));
            Envelope box = new Envelope();
            for (int corner = first; corner <= batch.end; corner++) {
                box.expandToInclude(point(corner));
            }
            batches.insert(box, batch);
        }
    }

    private void join(int line, int end, double gap) {
        Coordinate point = point(end);
        Envelope near = new Envelope(point);
        near.expandBy(plane.spanOf(gap, layer.y(end)));
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (Object found : batches.query(near)) {
            Batch batch = (Batch) found;
            for (int corner = batch.first; batch.line != line && corner < batch.end; corner++) {
                double distance = segment(corner).distance(point);
                if (distance < least) {
                    least = distance;
                    nearest = corner;
                }
            }
        }
        if (nearest < 0) {
            return;
        }
        double share = segment(nearest).getLength() == 0 ? 0 : segment(nearest).segmentFraction(point);
        Coordinate foot = segment(nearest).pointAlong(share);
        boolean between = share > 0 && share < 1;
        Position meeting = between ? plane.positionAt(foot.x, foot.y) : position(nearest + (int) share);
        if (plane.length(position(end), meeting) <= gap) {
            drawnOn.put(end, meeting);
            if (between) {
                inserted.computeIfAbsent(nearest, unused -> new TreeMap<>()).put(share, meeting);
            }
        }
    }

    private int vertexAt(int corner, PairNumbers places) {
        return places.of(
                Double.doubleToLongBits(plane.across(layer.x(corner))), Double.doubleToLongBits(layer.y(corner)));
    }

    private LineSegment segment(int corner) {
        return new LineSegment(point(corner), point(corner + 1));
    }

    private Coordinate point(int corner) {
        return new Coordinate(plane.across(layer.x(corner)), plane.up(layer.y(corner)));
    }

    private Position position(int corner) {
        return plane.position(layer.x(corner), layer.y(corner));
    }
}

package org.hubplan.formats.routes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hubplan.formats.routes.LineIndex.Hit;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;

/**
 * Mends a layer, so that lines which meet share a vertex. A line joins all others that pass within a centimetre of its
 * end. An end that touches none is drawn on to the nearest other line within a gap.
 */
public final class LooseEnds {
    /** In metres: what is left of an exact meeting once its coordinates have been rounded for a file. */
    private static final double TOUCHING = 0.01 + 1e-9;

    private final RouteLayer layer;
    private final LineIndex index;
    private int gapsClosed;

    /** By the corner at the end of a line: where that line now goes on to. */
    private final Map<Integer, Set<Position>> drawnOn = new HashMap<>();

    /** By the corner that starts a segment: its new vertices, in their order along it. */
    private final Map<Integer, SortedMap<Double, Set<Position>>> inserted = new HashMap<>();

    /** @param gap in metres */
    public LooseEnds(RouteLayer layer, Scale scale, double gap) {
        this.layer = layer;
        index = new LineIndex(layer, scale);
        for (int line = 0; line < layer.lines(); line++) {
            join(line, layer.first(line), gap);
            join(line, layer.end(line) - 1, gap);
        }
    }

    /** How many ends were drawn on over a gap. */
    public int gapsClosed() {
        return gapsClosed;
    }

    public RouteLayer mended() {
        if (drawnOn.isEmpty() && inserted.isEmpty()) {
            return layer;
        }
        RouteLayer.Builder mended = new RouteLayer.Builder().dropCostPerLength(layer.dropCostPerLength());
        for (int line = 0; line < layer.lines(); line++) {
            List<Position> points = new ArrayList<>(drawnOn.getOrDefault(layer.first(line), Set.of()));
            for (int corner = layer.first(line); corner < layer.end(line); corner++) {
                points.add(index.position(corner));
                inserted.getOrDefault(corner, Collections.emptySortedMap())
                        .values()
                        .forEach(points::addAll);
            }
            points.addAll(drawnOn.getOrDefault(layer.end(line) - 1, Set.of()));
            points.forEach(point -> mended.corner(point.x(), point.y()));
            mended.endLineLike(layer, line);
        }
        return mended.build();
    }

    private void join(int line, int end, double gap) {
        Position point = index.position(end);
        List<Hit> touching = index.within(TOUCHING, point, any -> true);
        touching.removeIf(hit -> hit.line() == line && isLastStretch(hit, end));
        Set<Integer> joined = new HashSet<>();
        touching.stream()
                .filter(hit -> index.metres(point, nearerEnd(hit)) == 0)
                .forEach(hit -> joined.add(hit.line()));
        for (Hit hit : touching) {
            if (!joined.contains(hit.line())) {
                if (index.metres(point, nearerEnd(hit)) <= TOUCHING) {
                    drawOn(end, nearerEnd(hit));
                } else {
                    insert(hit, point);
                }
            }
        }
        Hit nearest = touching.isEmpty() && gap > TOUCHING ? index.nearest(gap, point, other -> other != line) : null;
        if (nearest != null) {
            gapsClosed++;
            drawOn(end, index.foot(nearest));
            if (nearest.share() > 0 && nearest.share() < 1) {
                insert(nearest, index.foot(nearest));
            }
        }
    }

    /** Whether a segment of the end's own line is near it only because it leads there. */
    private boolean isLastStretch(Hit hit, int end) {
        return IntStream.range(Math.min(end, hit.corner() + 1), Math.max(end, hit.corner()) + 1)
                .allMatch(corner -> index.metres(index.position(end), index.position(corner)) <= TOUCHING);
    }

    private Position nearerEnd(Hit hit) {
        return index.position(hit.corner() + (hit.share() < 0.5 ? 0 : 1));
    }

    private void drawOn(int end, Position further) {
        drawnOn.computeIfAbsent(end, unused -> new LinkedHashSet<>()).add(further);
    }

    private void insert(Hit hit, Position vertex) {
        inserted.computeIfAbsent(hit.corner(), unused -> new TreeMap<>())
                .computeIfAbsent(hit.share(), unused -> new LinkedHashSet<>())
                .add(vertex);
    }
}

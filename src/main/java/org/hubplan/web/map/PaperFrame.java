package org.hubplan.web.map;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/** Fits places into a drawing {@value #WIDTH} wide, with north up and one scale in both directions. */
final class PaperFrame {
    static final int WIDTH = 800;
    private static final int TALLEST = 560;
    private static final int MARGIN = 24;

    private final MapPoints points;
    private final ToDoubleFunction<Position> eastOf;
    private final DoubleSummaryStatistics east;
    private final DoubleSummaryStatistics north;
    private final double unit;

    record Spot(int x, int y) {
        @Override
        public String toString() {
            return x + " " + y;
        }
    }

    /** @param further places that must fit beside the network's sites */
    PaperFrame(Network network, Stream<Position> further) {
        points = new MapPoints(network);
        List<Position> places = Stream.concat(MapSites.positions(network), further)
                .flatMap(place -> Stream.ofNullable(points.of(place)))
                .toList();
        north = range(places, Position::y);
        eastOf = points.areGeographic() ? easting(places, north) : Position::x;
        east = range(places, eastOf);
        unit = Math.max(
                Double.MIN_NORMAL,
                Math.max(spread(east) / (WIDTH - 2 * MARGIN), spread(north) / (TALLEST - 2 * MARGIN)));
    }

    int height() {
        return 2 * MARGIN + (int) Math.round(spread(north) / unit);
    }

    @Nullable
    Spot of(@Nullable Position position) {
        Position place = points.of(position);
        if (place == null) {
            return null;
        }
        double left = (WIDTH - spread(east) / unit) / 2;
        return new Spot((int) Math.round(left + (eastOf.applyAsDouble(place) - east.getMin()) / unit), (int)
                Math.round(MARGIN + (north.getMax() - place.y()) / unit));
    }

    /** An SVG path through these places. */
    String path(List<Position> course) {
        List<String> spots = course.stream()
                .flatMap(place -> Stream.ofNullable(of(place)))
                .map(Spot::toString)
                .toList();
        return spots.size() < 2 ? "" : "M" + String.join("L", spots);
    }

    /** Degrees of longitude at their length in the middle of the map, which may lie across the date line. */
    private static ToDoubleFunction<Position> easting(List<Position> places, DoubleSummaryStatistics north) {
        ToDoubleFunction<Position> wrapped = place -> (place.x() + 360) % 360;
        ToDoubleFunction<Position> longitude =
                spread(range(places, wrapped)) < spread(range(places, Position::x)) ? wrapped : Position::x;
        double shrink = Math.cos(Math.toRadians((north.getMin() + north.getMax()) / 2));
        return place -> shrink * longitude.applyAsDouble(place);
    }

    private static DoubleSummaryStatistics range(List<Position> places, ToDoubleFunction<Position> part) {
        return places.stream().mapToDouble(part).summaryStatistics();
    }

    private static double spread(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin();
    }
}

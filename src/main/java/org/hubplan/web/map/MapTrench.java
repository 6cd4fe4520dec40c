package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.Position;
import org.hubplan.model.result.DugStretch;

/** A {@link DugStretch} in the map's coordinates. */
public record MapTrench(double[] x, double[] y, List<Integer> cables, BigDecimal demandCut) {
    static List<MapTrench> all(Network network, PlanLinks links) {
        MapPoints points = new MapPoints(network);
        return DugStretch.all(network, links).stream()
                .map(stretch -> {
                    List<Position> course = stretch.points().stream()
                            .flatMap(point -> Stream.ofNullable(points.of(point)))
                            .toList();
                    return new MapTrench(
                            course.stream().mapToDouble(Position::x).toArray(),
                            course.stream().mapToDouble(Position::y).toArray(),
                            stretch.cables(),
                            stretch.demandCut());
                })
                .toList();
    }
}

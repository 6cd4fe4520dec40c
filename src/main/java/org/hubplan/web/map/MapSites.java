package org.hubplan.web.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** A revision's sites for the map's script, in columns, which are smaller and quicker to parse than objects. */
public record MapSites(
        boolean geographic,
        Columns terminals,
        Columns concentrators,
        List<@Nullable Double> demand,
        double[] capacity,
        int[] hue,
        int @Nullable [] tier,
        @Nullable MapRoutes routes) {

    /** A coordinate is null where a site has no position. */
    public record Columns(
            List<String> id, List<@Nullable String> name, List<@Nullable Double> x, List<@Nullable Double> y) {

        static Columns of(List<? extends Site> sites, MapPoints points) {
            Columns columns = new Columns(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            for (Site site : sites) {
                Position position = points.of(site.position());
                columns.id.add(site.id());
                columns.name.add(site.name());
                columns.x.add(position == null ? null : position.x());
                columns.y.add(position == null ? null : position.y());
            }
            return columns;
        }
    }

    public static MapSites of(Network network) {
        MapPoints points = new MapPoints(network);
        return new MapSites(
                points.areGeographic(),
                Columns.of(network.terminals(), points),
                Columns.of(network.concentrators(), points),
                network.terminals().stream().map(Terminal::demand).toList(),
                network.concentrators().stream()
                        .mapToDouble(Concentrator::capacity)
                        .toArray(),
                Hues.of(network.concentrators()),
                network.tiers() == 1
                        ? null
                        : network.concentrators().stream()
                                .mapToInt(Concentrator::tier)
                                .toArray(),
                MapRoutes.under(network, points));
    }

    public static boolean canBeDrawn(Network network) {
        return positions(network).findAny().isPresent();
    }

    static Stream<Position> positions(Network network) {
        return Stream.<Site>concat(network.terminals().stream(), network.concentrators().stream())
                .map(Site::position)
                .filter(Objects::nonNull);
    }
}

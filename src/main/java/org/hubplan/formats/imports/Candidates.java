package org.hubplan.formats.imports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.gis.Shapes;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A concentrator at every terminal, as a table, so that links, sizes and today's homes can name them as any others. */
final class Candidates {
    private Candidates() {}

    static Table at(List<Terminal> terminals, @Nullable Double openingCost) {
        boolean planar = terminals.stream().anyMatch(site -> site.position() instanceof Position.Planar);
        return Table.of(new Layer("the candidates", null, "one at each terminal", null, null, planar, visitor -> {
            int number = 0;
            for (Terminal site : terminals) {
                if (!visitor.test(feature(++number, site, openingCost))) {
                    return;
                }
            }
        }));
    }

    static InvalidInputException besideConcentrators() {
        return new InvalidInputException(
                "concentrators",
                "are given, and --candidates is for a network that has none. Leave out one of the two, or give the file"
                        + " with --terminals to read only those");
    }

    static InvalidInputException withoutCapacity() {
        return new InvalidInputException(
                "concentrators", "the candidates need a capacity. Give a number, or unlimited, with --capacity");
    }

    private static Feature feature(int number, Terminal site, @Nullable Double openingCost) {
        Map<String, Feature.Value> properties = new LinkedHashMap<>();
        properties.put("id", Feature.Value.of(site.id()));
        if (site.name() != null) {
            properties.put("name", Feature.Value.of(site.name()));
        }
        if (openingCost != null) {
            properties.put("openingCost", Feature.Value.of(openingCost));
        }
        Position at = site.position();
        return new Feature(
                number,
                properties,
                at == null ? null : Shapes.FACTORY.createPoint(new Coordinate(at.x(), at.y())),
                null);
    }
}

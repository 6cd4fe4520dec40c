package org.hubplan.formats.preparation;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.gis.Shapes;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/** Reads the lines of a layer, each with its prices as they are given. */
public final class RouteReader {
    /** How many features are looked at to tell a layer from OpenStreetMap. */
    private static final int SAMPLE = 20_000;

    private static final Pattern ROAD_CLASS = Pattern.compile(
            "motorway|trunk|primary|secondary|tertiary|unclassified|residential|living_street|service|track|footway|path");
    private static final Pattern ONE_WAY = Pattern.compile("(?i)yes|true|-?1|[ft]|ft|tf");

    private final Layer layer;
    private final @Nullable PriceColumn cable;
    private final @Nullable PriceColumn trench;
    private final Room room;
    private final Faults faults = new Faults();
    private final RouteLayer.Builder lines = new RouteLayer.Builder();
    private final boolean streets;
    private int noLines;
    private int noStreets;
    private int closed;
    private int oneWay;

    /** @param cable null where a line costs its length */
    RouteReader(Layer layer, @Nullable LinePrice cable, @Nullable LinePrice trench, Room room) throws IOException {
        this.layer = layer;
        this.cable = cable == null ? null : new PriceColumn(layer, cable);
        this.trench = trench == null ? null : new PriceColumn(layer, trench);
        this.room = room;
        streets = hasStreets(layer);
    }

    /** The routes of a network that Hubplan exported, which are as they were stored. */
    public static RouteLayer exported(Layer layer, Room room) throws IOException {
        RouteLayer.Builder lines = new RouteLayer.Builder();
        layer.features().read(feature -> {
            for (LineString line : linesOf(feature)) {
                addCorners(line, lines, room);
                lines.endLine(
                        Objects.requireNonNullElse(number(feature, "costPerLength"), 1.0),
                        number(feature, "trenchPerLength"),
                        feature.text("kind").isEmpty() ? null : feature.text("kind"));
                lines.dropCostPerLength(Objects.requireNonNullElse(number(feature, "dropCostPerLength"), 1.0));
            }
            return true;
        });
        return lines.build();
    }

    private static @Nullable Double number(Feature feature, String property) {
        Feature.Value value = feature.properties().get(property);
        if (value == null || value.text().isBlank()) {
            return null;
        }
        return Double.isNaN(value.number()) ? TypedNumber.of(value.text()).withPoint() : value.number();
    }

    /** Whether the layer comes from OpenStreetMap, whose other lines are rivers, fences and power lines. */
    static boolean hasStreets(Layer layer) throws IOException {
        boolean[] found = {false};
        layer.features().read(feature -> {
            found[0] = feature.isLine() && ROAD_CLASS.matcher(highway(feature)).matches();
            return !found[0] && feature.number() < SAMPLE;
        });
        return found[0];
    }

    boolean readsStreets() {
        return streets;
    }

    RouteLayer read(Consumer<InputError> warnings) throws IOException {
        layer.features().read(feature -> {
            take(feature);
            return !faults.isFull();
        });
        faults.throwIfAny();
        if (!lines.hasLength()) {
            throw new InvalidInputException(layer.note(
                    null,
                    null,
                    closed > 0
                            ? "has only lines that a negative price closes"
                            : "has no lines, and --routes needs a layer of roads or ducts"));
        }
        Stream.of(cable, trench).filter(Objects::nonNull).forEach(PriceColumn::throwIfFaulty);
        tell(warnings, noLines, "features that are no lines, and so no routes");
        tell(warnings, noStreets, "lines without the property highway, which were left out");
        tell(warnings, closed, "lines that a negative price closes");
        tell(warnings, oneWay, "oneway streets, which are followed both ways, as a cable can");
        return lines.build();
    }

    private void take(Feature feature) {
        if (feature.fault() != null) {
            faults.add(layer.note(feature.number(), null, feature.fault()));
            return;
        }
        List<LineString> own = linesOf(feature);
        if (own.isEmpty()) {
            noLines++;
            return;
        }
        if (streets && highway(feature).isEmpty()) {
            noStreets++;
            return;
        }
        double rate = cable == null ? 1 : cable.of(feature);
        Double digging = trench == null ? null : trench.of(feature);
        if (rate < 0 || (digging != null && digging < 0)) {
            closed++;
            return;
        }
        oneWay += isOneWay(feature) ? 1 : 0;
        for (LineString line : own) {
            addCorners(line, lines, room);
            lines.endLine(rate, digging, kindOf(feature));
        }
    }

    private @Nullable String kindOf(Feature feature) {
        if (trench == null) {
            return null;
        }
        String chosen = trench.kindOf(feature);
        String kind = Texts.clean(Texts.printable(chosen.isEmpty() ? highway(feature) : chosen));
        return kind.isEmpty() ? null : kind.substring(0, Math.min(kind.length(), Limits.ID_LENGTH));
    }

    private static String highway(Feature feature) {
        return (feature.text("highway") + feature.text("HIGHWAY")).strip();
    }

    /** GDAL gathers the tags that it gives no column under {@code other_tags}, and pgRouting closes the way back. */
    private static boolean isOneWay(Feature feature) {
        return Stream.of("oneway", "ONEWAY", "one_way")
                        .anyMatch(name -> ONE_WAY.matcher(feature.text(name)).matches())
                || feature.text("other_tags").contains("\"oneway\"=>\"yes\"")
                || feature.text("reverse_cost").startsWith("-");
    }

    private static List<LineString> linesOf(Feature feature) {
        return feature.shape() == null ? List.of() : Shapes.linesOf(feature.shape());
    }

    private static void addCorners(LineString line, RouteLayer.Builder lines, Room room) {
        room.addBytes("routes", (long) RouteGraph.BYTES_PER_CORNER * line.getNumPoints());
        for (Coordinate corner : line.getCoordinates()) {
            lines.corner(corner.x, corner.y);
        }
    }

    private void tell(Consumer<InputError> warnings, int count, String what) {
        if (count > 0) {
            warnings.accept(layer.note(null, null, what + ": " + Texts.count(count)));
        }
    }
}

package org.hubplan.formats.preparation;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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

/** Reads the lines of a layer, each with its cost per unit of length. */
public final class RouteReader {
    private static final int PROPERTIES_LISTED = 25;

    private final Layer layer;
    private final @Nullable String property;
    private final @Nullable Double standIn;
    private final Room room;
    private final Faults faults = new Faults();
    private final RouteLayer.Builder lines = new RouteLayer.Builder();
    private final Set<String> properties = new LinkedHashSet<>();
    private boolean anyPriced;
    private int leftOut;

    /**
     * @param property the one with the cost per unit of length; null where a line costs its length
     * @param standIn for a line that leaves that property empty
     */
    public RouteReader(Layer layer, @Nullable String property, @Nullable Double standIn, Room room) {
        this.layer = layer;
        this.property = property;
        this.standIn = standIn;
        this.room = room;
    }

    public RouteLayer read(Consumer<InputError> warnings) throws IOException {
        layer.features().read(feature -> {
            take(feature);
            return !faults.isFull() || (property != null && !anyPriced);
        });
        if (property != null && !anyPriced && lines.hasLength()) {
            throw refusal("has no property %s for --route-cost. %s"
                    .formatted(
                            Texts.quote(property),
                            properties.isEmpty()
                                    ? "Its lines have none"
                                    : properties.stream()
                                            .map(Texts::quote)
                                            .collect(Collectors.joining(", ", "Its properties are ", ""))));
        }
        faults.throwIfAny();
        if (!lines.hasLength()) {
            throw refusal("has no lines, and --routes needs a layer of roads or ducts");
        }
        if (leftOut > 0) {
            warnings.accept(layer.note(
                    null,
                    null,
                    leftOut == 1
                            ? "1 feature is no line, and is no route"
                            : Texts.count(leftOut) + " features are no lines, and are no routes"));
        }
        return lines.build();
    }

    private void take(Feature feature) {
        if (feature.fault() != null) {
            faults.add(layer.note(feature.number(), null, feature.fault()));
            return;
        }
        List<LineString> own = feature.shape() == null ? List.of() : Shapes.linesOf(feature.shape());
        if (own.isEmpty()) {
            leftOut++;
            return;
        }
        double rate = property == null ? 1 : rate(feature, property);
        for (LineString line : own) {
            room.addBytes("routes", (long) RouteGraph.BYTES_PER_CORNER * line.getNumPoints());
            for (Coordinate corner : line.getCoordinates()) {
                lines.corner(corner.x, corner.y);
            }
            lines.endLine(rate);
        }
    }

    private double rate(Feature feature, String name) {
        Feature.Value value = feature.properties().get(name);
        if (value == null) {
            for (String own : feature.properties().keySet()) {
                value = Texts.clean(own).equalsIgnoreCase(name)
                        ? feature.properties().get(own)
                        : value;
                if (properties.size() < PROPERTIES_LISTED) {
                    properties.add(own);
                }
            }
        }
        anyPriced |= value != null;
        if (value == null || value.text().isBlank()) {
            return standIn != null
                    ? standIn
                    : fault(feature, "is empty. Give the cost of such lines with --route-cost-default");
        }
        double rate = value.number();
        if (Double.isNaN(rate)) {
            TypedNumber typed = TypedNumber.of(Texts.clean(value.text()));
            if (typed.isAmbiguous() && value.text().contains(",")) {
                return fault(
                        feature,
                        "could be read two ways: " + Texts.quote(value.text()) + ". Write it with a decimal point");
            }
            rate = !typed.unit().isEmpty() ? Double.NaN : typed.isAmbiguous() ? typed.withPoint() : typed.value();
        }
        return rate >= 0 && rate <= Limits.COST
                ? rate
                : fault(feature, "must be a cost per unit of length, from 0, but is " + Texts.quote(value.text()));
    }

    private double fault(Feature feature, String message) {
        faults.add(layer.note(feature.number(), property == null ? null : Texts.printable(property), message));
        return 0;
    }

    private InvalidInputException refusal(String message) {
        return new InvalidInputException(List.of(layer.note(null, null, message)));
    }
}

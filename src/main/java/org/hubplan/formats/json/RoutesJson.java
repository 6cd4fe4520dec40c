package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.hubplan.formats.text.Room;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;

/** A network's {@code routes}: a list of lines, each with its {@code points} as pairs, eastward first. */
final class RoutesJson {
    private static final List<String> LINE = List.of("points", "costPerLength", "trenchPerLength", "kind");
    private static final int BYTES_PER_CORNER = 48;

    private final JsonInput input;
    private final Room room;
    private final RouteLayer.Builder lines = new RouteLayer.Builder();
    private final double[] point = new double[2];
    private int numbers;
    private double costPerLength;
    private @Nullable String kind;
    private @Nullable Double trenchPerLength;

    private RoutesJson(JsonInput input, Room room) {
        this.input = input;
        this.room = room;
    }

    static RouteLayer.Builder read(JsonInput input, Room room) throws IOException {
        RoutesJson reader = new RoutesJson(input, room);
        input.array(reader::readLine);
        return reader.lines;
    }

    static void write(RouteLayer routes, JsonGenerator json) throws IOException {
        if (routes.dropCostPerLength() != 1) {
            Json.number(json, "dropCostPerLength", routes.dropCostPerLength());
        }
        json.writeArrayFieldStart("routes");
        for (int line = 0; line < routes.lines(); line++) {
            json.writeStartObject();
            json.writeArrayFieldStart("points");
            for (int corner = routes.first(line); corner < routes.end(line); corner++) {
                json.writeStartArray();
                Json.number(json, routes.x(corner));
                Json.number(json, routes.y(corner));
                json.writeEndArray();
            }
            json.writeEndArray();
            if (routes.costPerLength(line) != 1) {
                Json.number(json, "costPerLength", routes.costPerLength(line));
            }
            if (routes.statesTrench(line)) {
                Json.number(json, "trenchPerLength", routes.trenchPerLength(line));
            }
            Json.text(json, "kind", routes.kind(line));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void readLine() throws IOException {
        costPerLength = 1;
        kind = null;
        trenchPerLength = null;
        room.addBytes("routes", BYTES_PER_CORNER);
        input.object(LINE, field -> {
            switch (field) {
                case "points" -> input.array(this::readPoint);
                case "trenchPerLength" -> trenchPerLength = input.number();
                case "kind" -> kind = input.optionalText();
                default -> costPerLength = input.number();
            }
        });
        lines.endLine(costPerLength, trenchPerLength, kind);
    }

    private void readPoint() throws IOException {
        room.addBytes("routes", BYTES_PER_CORNER);
        numbers = 0;
        input.array(() -> point[numbers++ % 2] = input.number());
        if (numbers != 2) {
            input.fault("must be two numbers: x and y, or longitude and latitude");
        }
        lines.corner(point[0], point[1]);
    }
}

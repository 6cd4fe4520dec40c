package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.text.Faults;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** A network's units as JSON. */
public final class UnitsJson {
    private static final List<String> FIELDS = List.of("cost", "demand", "link");

    private UnitsJson() {}

    /** From the start of what {@link NetworkJson#write} gave, which has the units before anything that is long. */
    public static Units ofWrittenNetwork(InputStream start) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(start)) {
            parser.nextToken();
            while (parser.nextValue() == JsonToken.VALUE_STRING
                    && !parser.currentName().equals("crs")) {
                parser.finishToken();
            }
            return "units".equals(parser.currentName()) ? read(new JsonInput(parser, "", new Faults())) : Units.NONE;
        }
    }

    static Units read(JsonInput input) throws IOException {
        Map<String, @Nullable String> units = new HashMap<>();
        input.object(FIELDS, field -> units.put(field, input.optionalText()));
        return new Units(units.get("cost"), units.get("demand"), units.get("link"));
    }

    /** Nothing where there are none, so that such a network keeps its hash. */
    static void write(Units units, JsonGenerator json) throws IOException {
        if (!units.equals(Units.NONE)) {
            json.writeObjectFieldStart("units");
            Json.text(json, "cost", units.cost());
            Json.text(json, "demand", units.demand());
            Json.text(json, "link", units.link());
            json.writeEndObject();
        }
    }
}

package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.text.Faults;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Rules;

/** Rules as JSON: the {@code rules} object of a run request, and the content of a rules file. */
public final class RulesJson {
    private static final List<String> RULES =
            List.of("demandFactor", "reservePercent", "closed", "pinned", "forbidden", "maxLinkCost", "moveCost");
    private static final List<String> LINK = List.of("terminal", "concentrator");

    private final Faults faults = new Faults();
    private final JsonInput input;
    private final Map<String, Double> numbers = new HashMap<>();
    private final List<String> closed = new ArrayList<>();
    private final Map<String, String> pinned = new HashMap<>();
    private final List<Rules.Link> forbidden = new ArrayList<>();

    private RulesJson(JsonParser parser) {
        input = new JsonInput(parser, "rules", faults);
    }

    /** @throws InvalidInputException with every fault, each under the path of its field */
    public static Rules read(InputStream in) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            return new RulesJson(parser).readRules();
        }
    }

    private Rules readRules() throws IOException {
        input.document(() -> input.object(RULES, this::readField));
        Rules rules = faults.attempt(() -> new Rules(
                numbers.get("demandFactor"),
                numbers.get("reservePercent"),
                closed,
                pinned,
                forbidden,
                numbers.get("maxLinkCost"),
                numbers.get("moveCost")));
        faults.throwIfAny();
        return Objects.requireNonNull(rules);
    }

    private void readField(String field) throws IOException {
        switch (field) {
            case "closed" -> input.array(() -> closed.add(input.text()));
            case "pinned" -> input.map(this::readPin);
            case "forbidden" -> input.array(this::readForbidden);
            default -> numbers.put(field, input.number());
        }
    }

    private void readPin(String terminal) throws IOException {
        if (pinned.put(terminal, input.text()) != null) {
            input.fault("is given twice");
        }
    }

    private void readForbidden() throws IOException {
        Map<String, String> ends = new HashMap<>();
        if (input.object(LINK, end -> ends.put(end, input.text()))) {
            LINK.stream().filter(end -> !ends.containsKey(end)).forEach(end -> input.fault(end, "is required"));
            forbidden.add(new Rules.Link(ends.getOrDefault("terminal", ""), ends.getOrDefault("concentrator", "")));
        }
    }

    /** Writes the rules that have an effect. */
    public static void write(Rules rules, JsonGenerator json) throws IOException {
        json.writeStartObject();
        Json.number(json, "demandFactor", rules.demandFactor());
        Json.number(json, "reservePercent", rules.reservePercent());
        if (rules.closed() != null) {
            json.writeArrayFieldStart("closed");
            for (String concentrator : rules.closed()) {
                json.writeString(concentrator);
            }
            json.writeEndArray();
        }
        if (rules.pinned() != null) {
            json.writeObjectFieldStart("pinned");
            for (Map.Entry<String, String> pin : rules.pinned().entrySet()) {
                json.writeStringField(pin.getKey(), pin.getValue());
            }
            json.writeEndObject();
        }
        if (rules.forbidden() != null) {
            json.writeArrayFieldStart("forbidden");
            for (Rules.Link link : rules.forbidden()) {
                json.writeStartObject();
                json.writeStringField("terminal", link.terminal());
                json.writeStringField("concentrator", link.concentrator());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        Json.number(json, "maxLinkCost", rules.maxLinkCost());
        Json.number(json, "moveCost", rules.moveCost());
        json.writeEndObject();
    }
}

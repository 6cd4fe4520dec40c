package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.NetworkChanges.Edits;
import org.hubplan.model.NetworkChanges.Ends;
import org.hubplan.model.NetworkChanges.Link;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** Changes to a network as JSON. Rows are written as in a whole network. Streams are left open. */
public final class ChangesJson {
    private static final List<String> CHANGES = List.of("baseRevision", "terminals", "concentrators", "links", "units");
    private static final List<String> EDITS = List.of("put", "remove");
    private static final List<String> ENDS = List.of("terminal", "concentrator");
    private static final int BYTES_PER_ROW = 400;

    private final Faults faults = new Faults();
    private final Room room = new Room();
    private final JsonInput input;
    private final SiteJsonReader sites;
    private @Nullable Integer baseRevision;
    private Edits<Terminal, String> terminals = Edits.none();
    private Edits<Concentrator, String> concentrators = Edits.none();
    private Edits<Link, Ends> links = Edits.none();
    private @Nullable Units units;

    private interface Item<T> {
        T read() throws IOException;
    }

    private ChangesJson(JsonParser parser) {
        input = new JsonInput(parser, "", faults);
        sites = new SiteJsonReader(input, room);
    }

    /** @throws InvalidInputException with every fault, each under the path of its field */
    public static NetworkChanges read(InputStream in) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            return new ChangesJson(parser).read();
        }
    }

    /** Writes {@code rows}, a list of terminals, concentrators or links, beside their {@code total} number. */
    public static void writeRows(List<?> rows, int total, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            json.writeNumberField("total", total);
            json.writeArrayFieldStart("rows");
            for (Object row : rows) {
                if (row instanceof Terminal terminal) {
                    NetworkJson.write(terminal, json);
                } else if (row instanceof Concentrator concentrator) {
                    NetworkJson.write(concentrator, json);
                } else {
                    NetworkJson.write((Link) row, json);
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private NetworkChanges read() throws IOException {
        input.document(() -> input.object(CHANGES, this::readField));
        if (baseRevision == null) {
            faults.add(InputError.inField("baseRevision", "is required: the number of the revision that was edited"));
        }
        faults.throwIfAny();
        return new NetworkChanges(Objects.requireNonNull(baseRevision), terminals, concentrators, links, units);
    }

    private void readField(String field) throws IOException {
        switch (field) {
            case "baseRevision" -> baseRevision = Objects.requireNonNullElse(input.whole(), 0);
            case "units" -> units = UnitsJson.read(input);
            case "terminals" -> terminals = edits(field, () -> identified(sites.terminal("")), this::text);
            case "concentrators" -> concentrators = edits(field, () -> identified(sites.concentrator("")), this::text);
            default ->
                links = edits(
                        field,
                        () -> link(NetworkJsonReader.LINK),
                        () -> link(ENDS).ends());
        }
    }

    private <R, K> Edits<R, K> edits(String table, Item<R> row, Item<K> key) throws IOException {
        List<R> put = new ArrayList<>();
        List<K> remove = new ArrayList<>();
        input.object(
                EDITS,
                field -> input.array(() -> {
                    room.addBytes(table, BYTES_PER_ROW);
                    if (field.equals("put")) {
                        put.add(row.read());
                    } else {
                        remove.add(key.read());
                    }
                }));
        return new Edits<>(put, remove);
    }

    private <S extends Site> S identified(S site) {
        if (site.id().isEmpty()) {
            input.fault("id", "is required");
        }
        return site;
    }

    private String text() throws IOException {
        String text = input.text();
        room.addBytes("terminals", 2L * text.length());
        return text;
    }

    private Link link(List<String> known) throws IOException {
        Map<String, String> ends = new HashMap<>();
        Map<String, Double> numbers = new HashMap<>();
        Map<String, Double> demands = new HashMap<>();
        boolean isObject = input.object(known, field -> {
            switch (field) {
                case "terminal", "concentrator" -> ends.put(field, text());
                case "demands" -> demands.putAll(input.resources());
                default -> numbers.put(field, input.number());
            }
        });
        room.addBytes("links", (long) SiteJsonReader.BYTES_PER_RESOURCE * demands.size());
        for (String field : List.of("terminal", "concentrator", "cost")) {
            if (isObject && known.contains(field) && !ends.containsKey(field) && !numbers.containsKey(field)) {
                input.fault(field, "is required");
            }
        }
        return new Link(
                new Ends(ends.getOrDefault("terminal", ""), ends.getOrDefault("concentrator", "")),
                numbers.getOrDefault("cost", 0.0),
                numbers.get("demand"),
                demands,
                numbers.get("length"));
    }
}

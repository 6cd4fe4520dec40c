package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;

/** A network as JSON. Streams are left open. */
public final class NetworkJson {
    /** The name of a network that was given none. */
    public static final String DEFAULT_NAME = "network";

    private NetworkJson() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32.
     *
     * @throws InvalidInputException with every fault, each under the path of its field
     */
    public static Network read(InputStream in) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            return new NetworkJsonReader(parser, DEFAULT_NAME).read((terminals, given) -> given);
        }
    }

    /** @param defaultName stands in where the JSON has no name */
    public static Network read(Reader in, String defaultName) throws IOException {
        return read(in, defaultName, (terminals, given) -> given);
    }

    /** @param concentrators gives the network's concentrators, from its terminals and those that the JSON lists */
    public static Network read(
            Reader in,
            String defaultName,
            BiFunction<List<Terminal>, List<Concentrator>, List<Concentrator>> concentrators)
            throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            return new NetworkJsonReader(parser, defaultName).read(concentrators);
        }
    }

    /** Writes a site or link per line. Equal networks give equal bytes. */
    public static void write(Network network, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.setPrettyPrinter(new ItemPerLine());
            json.writeStartObject();
            json.writeStringField("name", network.name());
            if (network.metric() != null) {
                json.writeStringField("metric", network.metric().toString());
            }
            UnitsJson.write(network.units(), json);
            Json.text(json, "crs", network.crs());
            json.writeArrayFieldStart("terminals");
            for (Terminal terminal : network.terminals()) {
                write(terminal, json);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("concentrators");
            for (Concentrator concentrator : network.concentrators()) {
                write(concentrator, json);
            }
            json.writeEndArray();
            if (network.links() != null) {
                Integer nearest = network.nearest();
                Json.number(json, "nearest", nearest == null ? null : nearest.doubleValue());
                writeLinks(network, network.links(), json);
            }
            if (network.uplinks() != null) {
                json.writeFieldName("uplinks");
                RecordJson.write(network.uplinks(), json);
            }
            if (network.routes() != null) {
                RoutesJson.write(network.routes(), json);
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    static void write(Terminal terminal, JsonGenerator json) throws IOException {
        startSite(terminal, json);
        Json.number(json, "demand", terminal.demand());
        Json.text(json, "current", terminal.current());
        writeAmounts("demands", terminal.demands(), json);
        Json.text(json, "partOf", terminal.partOf());
        writeAmounts("forecast", terminal.forecast(), json);
        json.writeEndObject();
    }

    static void write(Concentrator concentrator, JsonGenerator json) throws IOException {
        startSite(concentrator, json);
        writeLimits(concentrator, json);
        json.writeEndObject();
    }

    static void write(NetworkChanges.Link link, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("terminal", link.ends().terminal());
        json.writeStringField("concentrator", link.ends().concentrator());
        Json.number(json, "cost", link.cost());
        Json.number(json, "demand", link.demand());
        writeAmounts("demands", link.demands(), json);
        Json.number(json, "length", link.length());
        json.writeEndObject();
    }

    private static void startSite(Site site, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", site.id());
        Json.text(json, "name", site.name());
        if (site.position() instanceof Position.Geographic place) {
            Json.number(json, "lat", place.lat());
            Json.number(json, "lon", place.lon());
        } else if (site.position() instanceof Position.Planar place) {
            Json.number(json, "x", place.x());
            Json.number(json, "y", place.y());
        }
    }

    private static void writeLimits(Concentrator concentrator, JsonGenerator json) throws IOException {
        if (concentrator.sizes().isEmpty()) {
            writeEquipment(concentrator.at(Network.NONE), json);
        }
        if (concentrator.maxTerminals() != null) {
            json.writeNumberField("maxTerminals", concentrator.maxTerminals().intValue());
        }
        numberUnless(0, "minLoad", concentrator.minLoad(), json);
        Json.text(json, "zone", concentrator.zone());
        if (Concentrator.ALL_INSTALLED.equals(concentrator.installed())) {
            json.writeBooleanField("installed", true);
        } else {
            Json.text(json, "installed", concentrator.installed());
        }
        numberUnless(0, "runningCost", concentrator.runningCost(), json);
        numberUnless(0, "loadCost", concentrator.loadCost(), json);
        numberUnless(1, "tier", concentrator.tier(), json);
        if (concentrator.required()) {
            json.writeBooleanField("required", true);
        }
        if (!concentrator.sizes().isEmpty()) {
            json.writeArrayFieldStart("sizes");
            for (Size size : concentrator.sizes()) {
                json.writeStartObject();
                json.writeStringField("name", size.name());
                writeEquipment(size, json);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void writeEquipment(Size size, JsonGenerator json) throws IOException {
        Json.number(json, "capacity", size.capacity());
        numberUnless(0, "openingCost", size.openingCost(), json);
        writeAmounts("capacities", size.capacities(), json);
        Json.number(json, "runningCost", size.runningCost());
        Json.number(json, "loadCost", size.loadCost());
    }

    private static void numberUnless(double usual, String field, double value, JsonGenerator json) throws IOException {
        Json.number(json, field, value == usual ? null : Double.valueOf(value));
    }

    private static void writeAmounts(String field, Map<String, Double> amounts, JsonGenerator json) throws IOException {
        if (!amounts.isEmpty()) {
            json.writeFieldName(field);
            RecordJson.write(amounts, json);
        }
    }

    private static void writeLinks(Network network, LinkTable links, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("links");
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                write(NetworkChanges.Link.of(network, terminal, link), json);
            }
        }
        json.writeEndArray();
    }
}

package org.hubplan.formats.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Limits;
import org.hubplan.model.Position;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads the site at which the input stands. */
final class SiteJsonReader {
    static final int BYTES_PER_RESOURCE = 120;
    private static final int BYTES_PER_SIZE = 100;
    private static final List<String> TERMINAL =
            List.of("id", "x", "y", "demand", "lat", "lon", "name", "current", "demands", "partOf", "forecast");
    private static final List<String> CONCENTRATOR = List.of(
            "id",
            "x",
            "y",
            "capacity",
            "lat",
            "lon",
            "name",
            "openingCost",
            "capacities",
            "maxTerminals",
            "minLoad",
            "zone",
            "sizes",
            "installed",
            "runningCost",
            "loadCost",
            "tier",
            "required");
    private static final List<String> SIZE =
            List.of("name", "capacity", "openingCost", "capacities", "runningCost", "loadCost");

    private final JsonInput input;
    private final Room room;

    SiteJsonReader(JsonInput input, Room room) {
        this.input = input;
        this.room = room;
    }

    Terminal terminal(String defaultId) throws IOException {
        SiteFields site = new SiteFields(defaultId);
        input.object(TERMINAL, site::read);
        return new Terminal(
                site.id,
                site.name,
                site.position(),
                site.amount,
                site.current,
                site.amounts,
                site.partOf,
                site.forecast);
    }

    Concentrator concentrator(String defaultId) throws IOException {
        SiteFields site = new SiteFields(defaultId);
        if (input.object(CONCENTRATOR, site::read) && site.sizes.isEmpty() == (site.amount == null)) {
            input.fault(
                    "capacity",
                    site.amount == null ? "is required" : "belongs to each size, as this concentrator has sizes");
        }
        return new Concentrator(
                site.id,
                site.name,
                site.position(),
                Objects.requireNonNullElse(site.amount, 0.0),
                site.openingCost,
                site.amounts,
                site.maxTerminals,
                site.minLoad,
                site.zone,
                site.sizes,
                site.installed,
                Objects.requireNonNullElse(site.runningCost, 0.0),
                Objects.requireNonNullElse(site.loadCost, 0.0),
                Objects.requireNonNullElse(site.tier, 1),
                site.required);
    }

    private Size readSize() throws IOException {
        room.addBytes("concentrators", BYTES_PER_SIZE);
        SiteFields size = new SiteFields("");
        if (input.object(SIZE, size::read) && size.amount == null) {
            input.fault("capacity", "is required");
        }
        return new Size(
                Objects.requireNonNullElse(size.name, ""),
                Objects.requireNonNullElse(size.amount, 0.0),
                size.openingCost,
                size.amounts,
                size.runningCost,
                size.loadCost);
    }

    private final class SiteFields {
        private String id;
        private @Nullable String name;
        private @Nullable String current;
        private @Nullable String partOf;
        private @Nullable Double x;
        private @Nullable Double y;
        private @Nullable Double lat;
        private @Nullable Double lon;
        private @Nullable Double amount;
        private double openingCost;
        private Map<String, Double> amounts = Map.of();
        private @Nullable Integer maxTerminals;
        private double minLoad;
        private @Nullable String zone;
        private Map<String, Double> forecast = Map.of();
        private @Nullable String installed;
        private @Nullable Double runningCost;
        private @Nullable Double loadCost;
        private @Nullable Integer tier;
        private boolean required;
        private final List<Size> sizes = new ArrayList<>();

        SiteFields(String defaultId) {
            id = defaultId;
        }

        void read(String field) throws IOException {
            switch (field) {
                case "id" -> id = Objects.requireNonNullElse(counted(input.text()), "");
                case "name" -> name = counted(input.text());
                case "current" -> current = counted(input.text());
                case "partOf" -> partOf = counted(input.text());
                case "x" -> x = input.number();
                case "y" -> y = input.number();
                case "lat" -> lat = input.number();
                case "lon" -> lon = input.number();
                case "openingCost" -> openingCost = input.number();
                case "demands", "capacities" -> {
                    amounts = input.resources();
                    room.addBytes("terminals", (long) BYTES_PER_RESOURCE * amounts.size());
                }
                case "forecast" -> {
                    forecast = input.amounts(Limits.FORECASTS, "periods in a forecast");
                    room.addBytes("terminals", (long) BYTES_PER_RESOURCE * forecast.size());
                }
                case "installed" ->
                    installed = !input.isTruth()
                            ? counted(input.text())
                            : input.truth() ? Concentrator.ALL_INSTALLED : null;
                case "runningCost" -> runningCost = input.number();
                case "loadCost" -> loadCost = input.number();
                case "required" -> required = input.truth();
                case "tier" -> tier = input.whole();
                case "maxTerminals" -> maxTerminals = input.whole();
                case "minLoad" -> minLoad = input.number();
                case "zone" -> zone = counted(input.text());
                case "sizes" -> input.array(() -> sizes.add(readSize()));
                default -> amount = input.number();
            }
        }

        private @Nullable String counted(String text) {
            room.addBytes("terminals", 2L * text.length());
            return text.isEmpty() ? null : text;
        }

        @Nullable
        Position position() {
            if (lat != null || lon != null) {
                if (x != null || y != null) {
                    input.fault(x != null ? "x" : "y", "a site has x and y, or lat and lon, but not both");
                }
                return new Position.Geographic(required(lat, "lat", "lon"), required(lon, "lon", "lat"));
            }
            return x == null && y == null ? null : new Position.Planar(required(x, "x", "y"), required(y, "y", "x"));
        }

        private double required(@Nullable Double value, String field, String partner) {
            if (value == null) {
                input.fault(field, "is required beside " + partner);
            }
            return Objects.requireNonNullElse(value, 0.0);
        }
    }
}

package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/** Reads one network in one pass. */
final class NetworkJsonReader {
    private static final List<String> NETWORK = List.of(
            "name",
            "metric",
            "terminals",
            "concentrators",
            "links",
            "crs",
            "routes",
            "units",
            "uplinks",
            "dropCostPerLength",
            "nearest");
    private static final List<String> UPLINK = List.of("concentrator", "parent", "cost");
    static final List<String> LINK = List.of("terminal", "concentrator", "cost", "demand", "demands", "length");
    private static final int BYTES_PER_WAITING_LINK = 40;
    private static final int BYTES_PER_UPLINK = 400;
    /** A column of the link table, and the copy that it is built from. */
    private static final int BYTES_PER_LINK_RESOURCE = 20;

    private final Faults faults = new Faults();
    private final Room room = new Room();
    private final JsonInput input;
    private final SiteJsonReader sites;
    private final List<Terminal> terminals = new ArrayList<>();
    private final List<Concentrator> concentrators = new ArrayList<>();
    private final Map<String, Integer> terminalIndex = new HashMap<>();
    private final Map<String, Integer> concentratorIndex = new HashMap<>();
    private final LinkTable.Builder links = new LinkTable.Builder();

    // Links that come before the sites wait here, sharing one copy of each id.
    private final List<Link> waiting = new ArrayList<>();
    private final Map<String, String> waitingIds = new HashMap<>();

    private final Set<String> linkResources = new HashSet<>();

    private String name;
    private @Nullable Metric metric;
    private @Nullable String crs;
    private RouteLayer.@Nullable Builder lines;
    private double dropCostPerLength = 1;
    private Units units = Units.NONE;
    private @Nullable List<Uplink> uplinks;

    /** A cost is not needed where there are trenches, whose lines may come last. */
    private final InputErrors missingCosts = new InputErrors();

    private boolean listsLinks;
    private int linkCount;

    NetworkJsonReader(JsonParser parser, String defaultName) {
        input = new JsonInput(parser, "", faults);
        sites = new SiteJsonReader(input, room);
        name = defaultName;
    }

    Network read(BiFunction<List<Terminal>, List<Concentrator>, List<Concentrator>> siting) throws IOException {
        input.document(() -> input.object(NETWORK, this::readField));
        List<Concentrator> sited = List.copyOf(siting.apply(terminals, concentrators));
        concentrators.clear();
        sited.forEach(site -> add(site, concentrators, concentratorIndex));
        waiting.forEach(this::addLink);
        waiting.clear();
        LinkTable table = listsLinks ? faults.attempt(() -> links.build(terminals.size())) : null;
        LinkTable listed = listsLinks && table == null ? new LinkTable.Builder().build(terminals.size()) : table;
        RouteLayer routes = lines == null ? null : faults.attempt(lines.dropCostPerLength(dropCostPerLength)::build);
        if (routes == null || !routes.hasTrenches()) {
            faults.attempt(() -> {
                missingCosts.throwIfAny();
                return true;
            });
        }
        Network network = faults.attempt(
                () -> new Network(name, metric, terminals, concentrators, listed, crs, routes, units, uplinks));
        faults.throwIfAny();
        return Objects.requireNonNull(network);
    }

    private void readField(String field) throws IOException {
        switch (field) {
            case "name" -> name = Objects.requireNonNullElse(input.optionalText(), name);
            case "metric" -> readMetric();
            case "units" -> units = UnitsJson.read(input);
            case "crs" -> readCrs();
            case "routes" -> lines = RoutesJson.read(input, room);
            case "uplinks" -> {
                List<Uplink> listed = new ArrayList<>();
                input.array(() -> readUplink(listed));
                uplinks = listed;
            }
            case "dropCostPerLength" -> dropCostPerLength = input.number();
            case "nearest" -> links.nearest((int) Math.ceil(input.number()));
            case "terminals" -> input.array(this::readTerminal);
            case "concentrators" -> input.array(this::readConcentrator);
            default -> {
                listsLinks = true;
                input.array(this::readLink);
            }
        }
    }

    private void readMetric() throws IOException {
        String text = input.optionalText();
        if (text != null) {
            metric = Metric.named(text).orElse(null);
            if (metric == null) {
                input.fault("must be euclidean, euclidean-rounded or geodesic, but is " + Texts.quote(text));
            }
        }
    }

    private void readCrs() throws IOException {
        crs = input.optionalText();
        if (crs != null && CoordinateSystem.of(crs).isGeographic()) {
            input.fault("must be a projected system, such as EPSG:25832. For degrees, give the sites lat and lon");
        }
    }

    private void readTerminal() throws IOException {
        count("terminals", room::addTerminals);
        add(sites.terminal("T" + (terminals.size() + 1)), terminals, terminalIndex);
    }

    private void readConcentrator() throws IOException {
        count("concentrators", room::addConcentrators);
        add(sites.concentrator("C" + (concentrators.size() + 1)), concentrators, concentratorIndex);
    }

    private void count(String table, LongConsumer counter) throws IOException {
        if (room.isAlmostFull()) {
            counter.accept(input.skipRestOfList());
            throw room.tooLarge(table);
        }
        counter.accept(1);
    }

    private <S extends Site> void add(S site, List<S> table, Map<String, Integer> index) {
        index.putIfAbsent(site.id(), table.size());
        table.add(site);
    }

    private void readUplink(List<Uplink> listed) throws IOException {
        room.addBytes("uplinks", BYTES_PER_UPLINK);
        Map<String, String> ends = new HashMap<>();
        Map<String, Double> cost = new HashMap<>();
        boolean isObject = input.object(UPLINK, field -> {
            if (field.equals("cost")) {
                cost.put(field, input.number());
            } else {
                ends.put(field, input.text());
            }
        });
        if (isObject && cost.isEmpty()) {
            missingCosts.add("uplinks[" + listed.size() + "].cost", "is required");
        }
        listed.add(new Uplink(
                ends.getOrDefault("concentrator", ""),
                ends.getOrDefault("parent", ""),
                cost.getOrDefault("cost", 0.0)));
    }

    private void readLink() throws IOException {
        count("links", room::addLinks);
        Link link = new Link(linkCount++);
        if (!input.object(LINK, field -> readLinkField(link, field))) {
            return;
        }
        if (!link.hasCost) {
            missingCosts.add("links[" + link.index + "].cost", "is required");
        }
        if (!linkResources.isEmpty()) {
            room.addBytes("links", (long) BYTES_PER_LINK_RESOURCE * linkResources.size());
        }
        if (terminals.isEmpty() || concentrators.isEmpty()) {
            room.addBytes(
                    "links", BYTES_PER_WAITING_LINK + (long) SiteJsonReader.BYTES_PER_RESOURCE * link.demands.size());
            link.terminal = shared(link.terminal);
            link.concentrator = shared(link.concentrator);
            waiting.add(link);
        } else {
            addLink(link);
        }
    }

    private String shared(String id) {
        return waitingIds.computeIfAbsent(id, fresh -> {
            room.addBytes("links", 100 + fresh.length());
            return fresh;
        });
    }

    private void readLinkField(Link link, String field) throws IOException {
        switch (field) {
            case "terminal" -> link.terminal = input.text();
            case "concentrator" -> link.concentrator = input.text();
            case "cost" -> {
                link.cost = input.number();
                link.hasCost = true;
            }
            case "demands" -> {
                link.demands = input.resources();
                if (linkResources.size() < Limits.RESOURCES) {
                    linkResources.addAll(link.demands.keySet());
                }
            }
            case "length" -> link.length = input.number();
            default -> link.demand = input.number();
        }
    }

    private void addLink(Link link) {
        int terminal = find(link, "terminal", link.terminal, terminalIndex);
        int concentrator = find(link, "concentrator", link.concentrator, concentratorIndex);
        // The table names a link by its order of adding, which is the file's only while none has been left out.
        if (terminal != Network.NONE && concentrator != Network.NONE && links.size() == link.index) {
            links.add(terminal, concentrator, link.cost, link.demand, link.demands)
                    .length(link.length);
        }
    }

    private int find(Link link, String end, String id, Map<String, Integer> index) {
        int site = index.getOrDefault(id, Network.NONE);
        if (site == Network.NONE) {
            String why = id.isEmpty() ? "is required" : "there is no " + end + " " + Texts.quote(id);
            faults.add(InputError.inField("links[" + link.index + "]." + end, why));
        }
        return site;
    }

    private static final class Link {
        final int index;
        String terminal = "";
        String concentrator = "";
        double cost;
        boolean hasCost;
        Map<String, Double> demands = Map.of();

        @Nullable
        Double demand;

        @Nullable
        Double length;

        Link(int index) {
            this.index = index;
        }
    }
}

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
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** Reads one network in one pass. */
final class NetworkJsonReader {
    private static final List<String> NETWORK =
            List.of("name", "metric", "terminals", "concentrators", "links", "crs", "routes", "units");
    static final List<String> LINK = List.of("terminal", "concentrator", "cost", "demand", "demands");
    private static final int BYTES_PER_WAITING_LINK = 40;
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
    private Units units = Units.NONE;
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
        RouteLayer routes = lines == null ? null : faults.attempt(lines::build);
        Network network =
                faults.attempt(() -> new Network(name, metric, terminals, concentrators, listed, crs, routes, units));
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

    private void readLink() throws IOException {
        count("links", room::addLinks);
        Link link = new Link(linkCount++);
        if (!input.object(LINK, field -> readLinkField(link, field))) {
            return;
        }
        if (!link.hasCost) {
            input.fault("cost", "is required");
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
                link.demands = input.amounts(Limits.RESOURCES);
                if (linkResources.size() < Limits.RESOURCES) {
                    linkResources.addAll(link.demands.keySet());
                }
            }
            default -> link.demand = input.number();
        }
    }

    private void addLink(Link link) {
        int terminal = find(link, "terminal", link.terminal, terminalIndex);
        int concentrator = find(link, "concentrator", link.concentrator, concentratorIndex);
        // The table names a link by its order of adding, which is the file's only while none has been left out.
        if (terminal != Network.NONE && concentrator != Network.NONE && links.size() == link.index) {
            links.add(terminal, concentrator, link.cost, link.demand, link.demands);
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

        Link(int index) {
            this.index = index;
        }
    }
}

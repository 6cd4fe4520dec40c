package org.hubplan.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Terminals, concentrators and link costs: valid and immutable. Sites are addressed by their index in the lists. */
public final class Network {
    /** The index of no site. */
    public static final int NONE = -1;

    private final String name;
    private final @Nullable Metric metric;
    private final List<Terminal> terminals;
    private final List<Concentrator> concentrators;
    private final @Nullable LinkTable links;
    private final @Nullable String crs;
    private final @Nullable RouteLayer routes;
    private final Units units;
    private final @Nullable List<Uplink> uplinks;
    private final Map<List<String>, Uplink> uplinkIndex = new HashMap<>();
    private final int tiers;
    private final Map<String, Integer> terminalIndex;
    private final Map<String, Integer> concentratorIndex;
    private final int[] current;
    private final List<String> resources;
    private volatile @Nullable StreetGraph streets;

    /**
     * @param metric null for the default of the sites' coordinates
     * @param links null where every pair is a link and the metric gives its cost
     * @throws InvalidInputException naming every faulty field
     */
    public Network(
            String name,
            @Nullable Metric metric,
            List<Terminal> terminals,
            List<Concentrator> concentrators,
            @Nullable LinkTable links) {
        this(name, metric, terminals, concentrators, links, null, null, Units.NONE, null);
    }

    /**
     * @param crs the projected system of x and y, if it is known: {@code EPSG:25832}, or well-known text
     * @param routes the lines along which the links run
     * @param uplinks null where every pair of adjacent tiers is an uplink, costed like a link
     */
    public Network(
            String name,
            @Nullable Metric metric,
            List<Terminal> terminals,
            List<Concentrator> concentrators,
            @Nullable LinkTable links,
            @Nullable String crs,
            @Nullable RouteLayer routes,
            Units units,
            @Nullable List<Uplink> uplinks) {
        this.name = name;
        this.units = units;
        this.crs = crs;
        this.routes = routes;
        this.terminals = List.copyOf(terminals);
        this.concentrators = List.copyOf(concentrators);
        this.links = links;
        this.metric = metric != null ? metric : defaultMetric(this.terminals, this.concentrators);
        this.terminalIndex = indexOf(this.terminals);
        this.concentratorIndex = indexOf(this.concentrators);
        this.current = this.terminals.stream()
                .mapToInt(terminal -> terminal.current() == null ? NONE : concentratorIndex(terminal.current()))
                .toArray();
        this.resources = resourcesOf(this.terminals, this.concentrators, links);
        this.uplinks = uplinks == null ? null : List.copyOf(uplinks);
        requireNonNullElse(uplinks, List.<Uplink>of())
                .forEach(uplink -> uplinkIndex.putIfAbsent(List.of(uplink.concentrator(), uplink.parent()), uplink));
        this.tiers =
                this.concentrators.stream().mapToInt(Concentrator::tier).max().orElse(1);
        NetworkValidation.check(this);
    }

    public String name() {
        return name;
    }

    /** Null only for a network that lists its links and has no coordinates. */
    public @Nullable Metric metric() {
        return metric;
    }

    public List<Terminal> terminals() {
        return terminals;
    }

    public List<Concentrator> concentrators() {
        return concentrators;
    }

    public @Nullable LinkTable links() {
        return links;
    }

    /** Null where every pair of adjacent tiers is an uplink. */
    public @Nullable List<Uplink> uplinks() {
        return uplinks;
    }

    /** Null unless each terminal has only so many of its links: see {@link LinkTable#nearest}. */
    public @Nullable Integer nearest() {
        return links == null ? null : links.nearest();
    }

    /** The top tier. */
    public int tiers() {
        return tiers;
    }

    /** Whether the ways are part of a plan. The cost of a link or uplink then depends on what the plan digs. */
    public boolean hasTrenches() {
        return routes != null && routes.hasTrenches();
    }

    /** Of a network that {@linkplain #hasTrenches has trenches}. It is built when it is first asked for. */
    public StreetGraph streets() {
        StreetGraph graph = streets;
        if (graph == null) {
            graph = new StreetGraph(this);
            streets = graph;
        }
        return graph;
    }

    /** The projected system of x and y, which puts them on maps and changes no cost; null if none is known. */
    public @Nullable String crs() {
        return crs;
    }

    /** The lines along which links are drawn; null where they are drawn straight. */
    public @Nullable RouteLayer routes() {
        return routes;
    }

    public Units units() {
        return units;
    }

    /** The names of the further resources that any site, size or link speaks of, sorted. */
    public List<String> resources() {
        return resources;
    }

    /**
     * The fields that the network uses beyond one tier, one demand, one capacity and fixed costs.
     */
    public List<String> furtherFields() {
        Map<String, Boolean> used = new LinkedHashMap<>();
        used.put(
                "demands",
                terminals.stream().anyMatch(site -> !site.demands().isEmpty())
                        || (links != null && !links.resources().isEmpty()));
        used.put(
                "capacities",
                concentrators.stream().anyMatch(site -> !site.capacities().isEmpty()));
        used.put("maxTerminals", concentrators.stream().anyMatch(site -> site.maxTerminals() != null));
        used.put("minLoad", concentrators.stream().anyMatch(site -> site.minLoad() != 0));
        used.put("zone", concentrators.stream().anyMatch(site -> site.zone() != null));
        used.put("sizes", hasSizes());
        used.put("tier", tiers > 1);
        used.put("trenchPerLength", hasTrenches());
        used.values().removeIf(isUsed -> !isUsed);
        return List.copyOf(used.keySet());
    }

    public boolean hasSizes() {
        return concentrators.stream().anyMatch(site -> !site.sizes().isEmpty());
    }

    /** The index of the terminal with this id, or {@link #NONE}. */
    public int terminalIndex(String id) {
        return terminalIndex.getOrDefault(id, NONE);
    }

    /** The index of the concentrator with this id, or {@link #NONE}. */
    public int concentratorIndex(String id) {
        return concentratorIndex.getOrDefault(id, NONE);
    }

    /** The terminal's concentrator today, or {@link #NONE}. */
    public int current(int terminal) {
        return current[terminal];
    }

    /** Today's homing; terminals that have none are unassigned. */
    public Plan currentPlan() {
        return new Plan(current);
    }

    public boolean hasLink(int terminal, int concentrator) {
        return (tiers == 1 || concentrators.get(concentrator).tier() == 1)
                && (links == null || links.find(terminal, concentrator) >= 0);
    }

    public boolean hasUplink(int concentrator, int parent) {
        return concentrators.get(parent).tier()
                        == concentrators.get(concentrator).tier() + 1
                && (uplinks == null || listedUplink(concentrator, parent) != null);
    }

    /** The cost of an uplink that {@linkplain #hasUplink exists}, in a network without trenches. */
    public double uplinkCost(int concentrator, int parent) {
        return uplinks == null
                ? distance(concentrators.get(concentrator), concentrators.get(parent))
                : requireNonNull(listedUplink(concentrator, parent)).cost();
    }

    @Nullable
    Uplink listedUplink(int concentrator, int parent) {
        return uplinkIndex.get(List.of(
                concentrators.get(concentrator).id(), concentrators.get(parent).id()));
    }

    /** The cost of a link that {@linkplain #hasLink exists}, in a network without trenches. */
    public double linkCost(int terminal, int concentrator) {
        return links != null
                ? links.cost(links.find(terminal, concentrator))
                : distance(terminals.get(terminal), concentrators.get(concentrator));
    }

    /** As {@link #linkCost}, but how long it is; NaN for a listed link that does not say. */
    public double linkLength(int terminal, int concentrator) {
        return links != null ? links.length(links.find(terminal, concentrator)) : linkCost(terminal, concentrator);
    }

    private double distance(Site from, Site to) {
        return requireNonNull(metric).distance(requireNonNull(from.position()), requireNonNull(to.position()));
    }

    /** The load that the terminal puts on the concentrator: the link's demand, or else its own. */
    public double linkDemand(int terminal, int concentrator) {
        if (links != null) {
            int link = links.find(terminal, concentrator);
            if (link >= 0 && links.hasDemand(link)) {
                return links.demand(link);
            }
        }
        Double demand = terminals.get(terminal).demand();
        return demand == null ? 0 : demand;
    }

    /** What the terminal takes of a further resource on the concentrator: the link's demand, or its own, or 0. */
    public double linkDemand(int terminal, int concentrator, String resource) {
        if (links != null) {
            int link = links.find(terminal, concentrator);
            if (link >= 0 && links.hasDemand(link, resource)) {
                return links.demand(link, resource);
            }
        }
        return terminals.get(terminal).demands().getOrDefault(resource, 0.0);
    }

    public Network withName(String newName) {
        return new Network(newName, metric, terminals, concentrators, links, crs, routes, units, uplinks);
    }

    /** The uplinks of concentrators that are gone go with them. */
    public Network withSites(
            List<Terminal> newTerminals, List<Concentrator> newConcentrators, @Nullable LinkTable newLinks) {
        List<Uplink> kept = uplinks;
        if (kept != null) {
            Set<String> ids = indexOf(newConcentrators).keySet();
            kept = kept.stream()
                    .filter(uplink -> ids.contains(uplink.concentrator()) && ids.contains(uplink.parent()))
                    .toList();
        }
        return new Network(name, metric, newTerminals, newConcentrators, newLinks, crs, routes, units, kept);
    }

    public Network withUplinks(@Nullable List<Uplink> newUplinks) {
        return new Network(name, metric, terminals, concentrators, links, crs, routes, units, newUplinks);
    }

    public Network withCrs(@Nullable String newCrs) {
        return new Network(name, metric, terminals, concentrators, links, newCrs, routes, units, uplinks);
    }

    public Network withRoutes(@Nullable RouteLayer newRoutes) {
        return new Network(name, metric, terminals, concentrators, links, crs, newRoutes, units, uplinks);
    }

    public Network withUnits(Units newUnits) {
        return newUnits.equals(units)
                ? this
                : new Network(name, metric, terminals, concentrators, links, crs, routes, newUnits, uplinks);
    }

    /** This network with the plan as today's homing. */
    public Network withCurrent(Plan plan) {
        Terminal[] rehomed = new Terminal[terminals.size()];
        for (int index = 0; index < rehomed.length; index++) {
            Terminal terminal = terminals.get(index);
            int home = plan.concentratorOf(index);
            String id = home == NONE ? null : concentrators.get(home).id();
            rehomed[index] = terminal.withCurrent(id);
        }
        return withSites(List.of(rehomed), concentrators, links);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Network network
                && name.equals(network.name)
                && metric == network.metric
                && terminals.equals(network.terminals)
                && concentrators.equals(network.concentrators)
                && Objects.equals(links, network.links)
                && Objects.equals(uplinks, network.uplinks)
                && units.equals(network.units)
                && Objects.equals(crs, network.crs)
                && Objects.equals(routes, network.routes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, terminals, concentrators);
    }

    private static @Nullable Metric defaultMetric(List<Terminal> terminals, List<Concentrator> concentrators) {
        return Stream.<Site>concat(terminals.stream(), concentrators.stream())
                .flatMap(site -> Stream.ofNullable(site.position()))
                .findFirst()
                .map(Metric::defaultFor)
                .orElse(null);
    }

    private static List<String> resourcesOf(
            List<Terminal> terminals, List<Concentrator> concentrators, @Nullable LinkTable links) {
        Set<String> names = new TreeSet<>(links == null ? List.of() : links.resources());
        for (Terminal terminal : terminals) {
            names.addAll(terminal.demands().keySet());
        }
        for (Concentrator concentrator : concentrators) {
            names.addAll(concentrator.capacities().keySet());
            for (Size size : concentrator.sizes()) {
                names.addAll(size.capacities().keySet());
            }
        }
        return List.copyOf(names);
    }

    private static Map<String, Integer> indexOf(List<? extends Site> sites) {
        Map<String, Integer> index = new HashMap<>(2 * sites.size());
        for (int site = 0; site < sites.size(); site++) {
            index.putIfAbsent(sites.get(site).id(), site);
        }
        return index;
    }
}

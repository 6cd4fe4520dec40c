package org.hubplan.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ways of one plan's links and uplinks: each the cheapest through what the plan digs and what is open to all, and of
 * equally cheap ones the shortest. Sites are numbered as in the {@link StreetGraph}.
 */
public final class Cabling {
    /** A trench may end this far short of a point, or beyond its line: files round their numbers. */
    private static final double TOLERANCE = 1e-5;

    private final StreetGraph graph;
    private final RouteLayer layer;
    private final BitSet open = new BitSet();
    private final List<Trench> trenches;
    private final List<Trench> astray = new ArrayList<>();

    /** By concentrator, the sites that it feeds. */
    private final Map<Integer, List<Integer>> fed = new TreeMap<>();

    private final double[] cost;
    private final double[] length;

    /** Takes the edges from a site's node to that of the concentrator which feeds it. */
    public interface WayConsumer {
        void accept(int site, int[] edges);
    }

    public Cabling(Network network, Plan plan) {
        graph = network.streets();
        layer = requireNonNull(network.routes());
        Map<Boolean, List<Trench>> onLines =
                plan.trenches().stream().collect(Collectors.partitioningBy(this::isOnItsLine));
        astray.addAll(onLines.getOrDefault(false, List.of()));
        trenches = Trench.joined(onLines.getOrDefault(true, List.of()));
        IntStream.range(0, graph.edges())
                .filter(edge -> layer.trenchPerLength(graph.line(edge)) == 0)
                .forEach(open::set);
        trenches.forEach(this::dig);
        cost = new double[graph.siteOf(network.concentrators().size())];
        length = new double[cost.length];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        for (int site = 0; site < cost.length; site++) {
            int feeder = site < plan.size() ? plan.concentratorOf(site) : plan.parentOf(site - plan.size());
            if (feeder != Network.NONE) {
                fed.computeIfAbsent(feeder, first -> new ArrayList<>()).add(site);
            }
        }
        search(null);
    }

    private boolean isOnItsLine(Trench trench) {
        int route = trench.route();
        return route >= 0
                && route < layer.lines()
                && graph.firstEdge(route) < graph.firstEdge(route + 1)
                && trench.from() >= -TOLERANCE
                && trench.from() < trench.to()
                && trench.to() <= graph.end(graph.firstEdge(route + 1) - 1) + TOLERANCE;
    }

    private void dig(Trench trench) {
        graph.edgesAlong(new Trench(trench.route(), trench.from() - TOLERANCE, trench.to() + TOLERANCE))
                .filter(edge ->
                        graph.start(edge) >= trench.from() - TOLERANCE && graph.end(edge) <= trench.to() + TOLERANCE)
                .forEach(open::set);
    }

    /** What the plan digs, each stretch once. */
    public List<Trench> trenches() {
        return trenches;
    }

    /** The plan's trenches that lie on no line. */
    List<Trench> astray() {
        return astray;
    }

    public BigDecimal price(Trench trench) {
        return CheckerLinks.term(Decimals.of((trench.to() - trench.from()) * layer.trenchPerLength(trench.route())));
    }

    /** The lines once the plan has been built: cut where its trenches end, and open to all where they run. */
    public RouteLayer asBuilt() {
        RouteLayer.Builder built = new RouteLayer.Builder().dropCostPerLength(layer.dropCostPerLength());
        IntConsumer corner = node ->
                built.corner(graph.position(node).x(), graph.position(node).y());
        IntPredicate isLast =
                edge -> edge + 1 == graph.firstEdge(graph.line(edge) + 1) || open.get(edge) != open.get(edge + 1);
        for (int edge = 0; edge < graph.edges(); edge++) {
            int line = graph.line(edge);
            corner.accept(graph.tail(edge));
            if (isLast.test(edge)) {
                corner.accept(graph.head(edge));
                built.endLine(
                        layer.costPerLength(line), open.get(edge) ? 0 : layer.trenchPerLength(line), layer.kind(line));
            }
        }
        return built.build();
    }

    /** Whether cables may run in the edge. */
    public boolean isOpen(int edge) {
        return open.get(edge);
    }

    /** Of the site's link or uplink, before any factor; infinite where it has none, or no way leads there. */
    public double cost(int site) {
        return cost[site];
    }

    public double length(int site) {
        return length[site];
    }

    /** From the site over the streets to the concentrator that feeds it, for each site that has a way. */
    public void forEachCourse(Network network, ObjIntConsumer<List<Position>> action) {
        Map<Integer, Integer> feeders = new HashMap<>();
        fed.forEach((concentrator, sites) -> sites.forEach(site -> feeders.put(site, concentrator)));
        int terminals = network.terminals().size();
        forEachWay((site, edges) -> {
            Site own = site < terminals
                    ? network.terminals().get(site)
                    : network.concentrators().get(site - terminals);
            int node = graph.nodeOf(site);
            List<Position> course = new ArrayList<>(List.of(requireNonNull(own.position()), graph.position(node)));
            for (int edge : edges) {
                node = graph.otherEnd(edge, node);
                course.add(graph.position(node));
            }
            course.add(requireNonNull(network.concentrators()
                    .get(requireNonNull(feeders.get(site)))
                    .position()));
            action.accept(course, site);
        });
    }

    /** Gives every way that exists. They are searched for again, as they would take much memory to keep. */
    public void forEachWay(WayConsumer action) {
        search(action);
    }

    private record Label(
            int node,
            double cost,
            double length,
            int edge,
            @Nullable Label before) {}

    /** Dijkstra's search from each concentrator, until it has reached all that it feeds. */
    private void search(@Nullable WayConsumer action) {
        @Nullable Label[] best = new Label[graph.nodes()];
        Comparator<Label> order = Comparator.comparingDouble(Label::cost).thenComparingDouble(Label::length);
        fed.forEach((concentrator, sites) -> {
            int source = graph.siteOf(concentrator);
            Set<Integer> wanted = sites.stream().map(graph::nodeOf).collect(Collectors.toCollection(HashSet::new));
            List<Integer> reached = new ArrayList<>();
            PriorityQueue<Label> frontier = new PriorityQueue<>(order);
            frontier.add(new Label(
                    graph.nodeOf(source), graph.dropCost(source), graph.dropLength(source), Network.NONE, null));
            while (!wanted.isEmpty() && !frontier.isEmpty()) {
                Label label = frontier.remove();
                if (best[label.node] == null) {
                    best[label.node] = label;
                    reached.add(label.node);
                    wanted.remove(label.node);
                    for (int exit = graph.firstExit(label.node); exit < graph.firstExit(label.node + 1); exit++) {
                        int edge = graph.edgeOfExit(exit);
                        int next = graph.otherEnd(edge, label.node);
                        if (open.get(edge) && best[next] == null) {
                            frontier.add(new Label(
                                    next,
                                    label.cost + graph.cableCost(edge),
                                    label.length + graph.length(edge),
                                    edge,
                                    label));
                        }
                    }
                }
            }
            sites.forEach(site -> arrive(site, best[graph.nodeOf(site)], action));
            reached.forEach(node -> best[node] = null);
        });
    }

    private void arrive(int site, @Nullable Label label, @Nullable WayConsumer action) {
        if (label == null) {
            return;
        }
        cost[site] = label.cost + graph.dropCost(site);
        length[site] = label.length + graph.dropLength(site);
        if (action != null) {
            IntStream.Builder edges = IntStream.builder();
            for (Label step = label; step.before != null; step = step.before) {
                edges.add(step.edge);
            }
            action.accept(site, edges.build().toArray());
        }
    }
}

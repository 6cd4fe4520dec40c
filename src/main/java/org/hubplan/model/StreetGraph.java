package org.hubplan.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The lines of a network with trenches as a graph. Its nodes are the lines' points, and the points at which sites join
 * them; its edges are the pieces between. Lines that lie on each other stay apart as parallel edges, since one may be
 * dear to dig and the other open.
 *
 * <p>Sites are numbered through the terminals and then the concentrators.
 */
public final class StreetGraph {
    /** Points of a segment that are nearer than this, in its unit of length, are one. */
    private static final double SAME_POINT = 1e-9;

    private final RouteLayer layer;
    private final Segments segments;
    private final int terminals;
    private final int[] nodeOf;
    private final double[] drop;
    private final List<Position> feet = new ArrayList<>();

    /** By line, and one more: its edges run from here up to the next one's, in its own direction. */
    private final int[] firstEdge;

    private int[] tail = new int[16];
    private int[] head = new int[16];
    private int[] line = new int[16];
    private double[] end = new double[16];
    private int edges;
    private final int[] firstExit;
    private final int[] exits;

    StreetGraph(Network network) {
        layer = requireNonNull(network.routes());
        segments = new Segments(layer, network.metric() == Metric.GEODESIC);
        terminals = network.terminals().size();
        nodeOf = new int[terminals + network.concentrators().size()];
        drop = new double[nodeOf.length];
        Map<Integer, TreeMap<Double, Integer>> cuts = new HashMap<>();
        NearestSegments nearest = new NearestSegments(segments);
        for (int site = 0; site < nodeOf.length; site++) {
            Site own = site < terminals
                    ? network.terminals().get(site)
                    : network.concentrators().get(site - terminals);
            NearestSegments.Foot foot = nearest.of(requireNonNull(own.position()));
            drop[site] = segments.plane.length(requireNonNull(own.position()), foot.point());
            nodeOf[site] = nodeAt(foot, cuts);
        }
        firstEdge = new int[layer.lines() + 1];
        for (int route = 0; route < layer.lines(); route++) {
            addLine(route, cuts);
            firstEdge[route + 1] = edges;
        }
        firstExit = new int[nodes() + 1];
        for (int edge = 0; edge < edges; edge++) {
            firstExit[tail[edge] + 1]++;
            firstExit[head[edge] + 1]++;
        }
        Arrays.parallelPrefix(firstExit, Integer::sum);
        exits = new int[2 * edges];
        int[] next = firstExit.clone();
        for (int edge = 0; edge < edges; edge++) {
            exits[next[tail[edge]]++] = edge;
            exits[next[head[edge]]++] = edge;
        }
    }

    /** @param cuts by segment, its inner nodes by their length from its first vertex */
    private int nodeAt(NearestSegments.Foot foot, Map<Integer, TreeMap<Double, Integer>> cuts) {
        int segment = foot.segment();
        double along = segments.plane.length(segments.position(segments.from[segment]), foot.point());
        if (along < SAME_POINT || along > lengthOf(segment) - SAME_POINT) {
            return along < SAME_POINT ? segments.from[segment] : segments.to[segment];
        }
        TreeMap<Double, Integer> inner = cuts.computeIfAbsent(segment, first -> new TreeMap<>());
        Map.Entry<Double, Integer> near = inner.ceilingEntry(along - SAME_POINT);
        if (near != null && near.getKey() < along + SAME_POINT) {
            return near.getValue();
        }
        inner.put(along, nodes());
        feet.add(foot.point());
        return nodes() - 1;
    }

    private double lengthOf(int segment) {
        return segments.plane.length(
                segments.position(segments.from[segment]), segments.position(segments.to[segment]));
    }

    private void addLine(int route, Map<Integer, TreeMap<Double, Integer>> cuts) {
        double passed = 0;
        for (int corner = layer.first(route); corner < layer.end(route) - 1; corner++) {
            int segment = segments.segmentAt[corner];
            if (segment == Network.NONE) {
                continue;
            }
            Position first = segments.position(segments.from[segment]);
            boolean forward = segments.plane.across(first.x()) == segments.plane.across(layer.x(corner))
                    && first.y() == layer.y(corner);
            double length = lengthOf(segment);
            int node = forward ? segments.from[segment] : segments.to[segment];
            TreeMap<Double, Integer> inner = cuts.get(segment);
            if (inner != null) {
                for (Map.Entry<Double, Integer> cut : (forward ? inner : inner.descendingMap()).entrySet()) {
                    addEdge(node, cut.getValue(), route, passed + (forward ? cut.getKey() : length - cut.getKey()));
                    node = cut.getValue();
                }
            }
            passed += length;
            addEdge(node, forward ? segments.to[segment] : segments.from[segment], route, passed);
        }
    }

    private void addEdge(int from, int to, int route, double until) {
        if (edges == tail.length) {
            tail = Arrays.copyOf(tail, 2 * edges);
            head = Arrays.copyOf(head, 2 * edges);
            line = Arrays.copyOf(line, 2 * edges);
            end = Arrays.copyOf(end, 2 * edges);
        }
        tail[edges] = from;
        head[edges] = to;
        line[edges] = route;
        end[edges++] = until;
    }

    public int nodes() {
        return segments.vertices + feet.size();
    }

    public int edges() {
        return edges;
    }

    public Position position(int node) {
        return node < segments.vertices ? segments.position(node) : feet.get(node - segments.vertices);
    }

    /** A concentrator's number among the sites; a terminal's is its index. */
    public int siteOf(int concentrator) {
        return terminals + concentrator;
    }

    /** Where the site joins the lines. */
    public int nodeOf(int site) {
        return nodeOf[site];
    }

    /** The length of the straight way from the site to its node. */
    public double dropLength(int site) {
        return drop[site];
    }

    public double dropCost(int site) {
        return drop[site] * layer.dropCostPerLength();
    }

    /** The end of an edge that comes first along its line. */
    public int tail(int edge) {
        return tail[edge];
    }

    public int head(int edge) {
        return head[edge];
    }

    public int otherEnd(int edge, int node) {
        return tail[edge] == node ? head[edge] : tail[edge];
    }

    /** A node's exits run from here up to the next node's. */
    public int firstExit(int node) {
        return firstExit[node];
    }

    public int edgeOfExit(int exit) {
        return exits[exit];
    }

    public int line(int edge) {
        return line[edge];
    }

    /** A line's edges run from here up to the next line's. */
    public int firstEdge(int route) {
        return firstEdge[route];
    }

    /** The length along its line at which the edge starts. */
    public double start(int edge) {
        return edge == firstEdge[line[edge]] ? 0 : end[edge - 1];
    }

    public double end(int edge) {
        return end[edge];
    }

    public double length(int edge) {
        return end[edge] - start(edge);
    }

    /** What each link or uplink that runs in the edge pays for it, before any factor. */
    public double cableCost(int edge) {
        return length(edge) * layer.costPerLength(line[edge]);
    }

    /** What it costs to dig the edge; 0 where it is open to all. */
    public double trenchCost(int edge) {
        return length(edge) * layer.trenchPerLength(line[edge]);
    }

    /** The edges that a trench on one of the lines lies in, whole or in part. */
    public IntStream edgesAlong(Trench trench) {
        int last = firstEdge[trench.route() + 1] - 1;
        int found = Arrays.binarySearch(end, firstEdge[trench.route()], last, trench.from());
        int first = found < 0 ? -found - 1 : found + 1;
        return IntStream.rangeClosed(first, last).takeWhile(edge -> edge == first || start(edge) < trench.to());
    }

    /** The trenches that dig just these edges. Those that are open to all need none. */
    public List<Trench> trenches(IntPredicate isDug) {
        return Trench.joined(IntStream.range(0, edges)
                .filter(edge -> layer.trenchPerLength(line[edge]) > 0 && isDug.test(edge))
                .mapToObj(edge -> new Trench(line[edge], start(edge), end[edge]))
                .toList());
    }
}

package org.hubplan.solver.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Cabling;
import org.hubplan.model.StreetGraph;
import org.hubplan.model.Trench;
import org.hubplan.solver.work.Effort;

/**
 * The lines along which cables run, with an edge from each junction or site to the next. Edge e has the arcs 2e and 2e
 * + 1, one each way. Immutable and safe to share.
 */
public final class Streets {
    public final int vertices;
    public final int edges;

    /** Per vertex: the arcs that leave it. */
    public final int[][] out;

    /** Per arc. */
    public final int[] head;

    /** Per edge: what it adds to a link's own cost, how long it is, and what digging it costs in the problem's units. */
    public final double[] cable;

    public final double[] span;
    public final double[] trench;

    /** Per node: where it meets the lines, and the own cost and the length of its straight way there. */
    public final int[] vertexOf;

    public final double[] drop;
    public final double[] dropSpan;

    /** Per vertex: the nodes that meet the lines there. */
    public final int[][] nodesAt;

    private final StreetGraph graph;
    private final int[][] pieces;

    /** @param chains each with its two vertices, and then its edges of the graph */
    Streets(StreetGraph graph, Money money, int vertices, List<int[]> chains, int[] vertexOf) {
        this.graph = graph;
        this.vertices = vertices;
        this.vertexOf = vertexOf;
        drop = IntStream.range(0, vertexOf.length).mapToDouble(graph::dropCost).toArray();
        dropSpan = IntStream.range(0, vertexOf.length)
                .mapToDouble(graph::dropLength)
                .toArray();
        edges = chains.size();
        head = chains.stream()
                .flatMapToInt(chain -> IntStream.of(chain[1], chain[0]))
                .toArray();
        pieces = chains.stream()
                .map(chain -> Arrays.copyOfRange(chain, 2, chain.length))
                .toArray(int[][]::new);
        cable = sums(graph::cableCost);
        span = sums(graph::length);
        double unit = money.units(1);
        trench = sums(piece -> unit * graph.trenchCost(piece));
        out = Buckets.of(vertices, head.length, this::tail);
        nodesAt = Buckets.of(vertices, vertexOf.length, node -> vertexOf[node]);
    }

    public int tail(int arc) {
        return head[arc ^ 1];
    }

    /** Whether cables can run in it without digging. */
    public boolean isOpen(int edge) {
        return trench[edge] == 0;
    }

    List<Trench> trenches(BitSet dug) {
        BitSet dugPieces = new BitSet();
        dug.stream().flatMap(edge -> Arrays.stream(pieces[edge])).forEach(dugPieces::set);
        return graph.trenches(dugPieces::get);
    }

    /** Per edge: its cable where it is dug or open, and else infinity. */
    public double[] cableThrough(BitSet dug) {
        return IntStream.range(0, edges)
                .mapToDouble(edge -> dug.get(edge) || isOpen(edge) ? cable[edge] : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /**
     * Per vertex: the least cost of getting there from any of these nodes; infinity where there is no way.
     *
     * @param start per node
     * @param length per edge; infinity bars it
     */
    public double[] distances(int[] nodes, IntToDoubleFunction start, IntToDoubleFunction length, Effort effort) {
        Wavefront front = new Wavefront(vertices);
        double[] distance = new double[vertices];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int node : nodes) {
            front.reach(vertexOf[node], start.applyAsDouble(node), 0, Wavefront.NONE);
        }
        for (int vertex = front.next(); vertex != Wavefront.NONE; vertex = front.next()) {
            distance[vertex] = front.cost(vertex);
            spread(front, vertex, length);
            effort.spend(Wavefront.TICKS);
        }
        return distance;
    }

    /** Reaches the neighbours of a settled vertex. */
    public void spread(Wavefront front, int vertex, IntToDoubleFunction length) {
        for (int arc : out[vertex]) {
            double cost = front.cost(vertex) + length.applyAsDouble(arc >> 1);
            if (cost < Double.POSITIVE_INFINITY) {
                front.reach(head[arc], cost, 0, arc);
            }
        }
    }

    /** Carries a search on until it has settled the goal. Returns false if there is no way. */
    public boolean searchTo(Wavefront front, int goal, double[] length, Effort effort) {
        while (!front.isSettled(goal)) {
            int vertex = front.next();
            if (vertex == Wavefront.NONE) {
                return false;
            }
            spread(front, vertex, edge -> length[edge]);
            effort.spend(Wavefront.TICKS);
        }
        return true;
    }

    BitSet dugBy(Cabling cabling) {
        BitSet dug = new BitSet();
        IntStream.range(0, edges)
                .filter(edge -> Arrays.stream(pieces[edge]).allMatch(cabling::isOpen))
                .forEach(dug::set);
        return dug;
    }

    /** The edges by which a search came to a vertex, from there backwards. */
    public int[] wayTo(Wavefront front, int vertex) {
        int count = 0;
        for (int arc = front.arc(vertex); arc != Wavefront.NONE; arc = front.arc(tail(arc))) {
            count++;
        }
        int[] way = new int[count];
        for (int step = 0, at = vertex; step < count; at = tail(front.arc(at))) {
            way[step++] = front.arc(at) >> 1;
        }
        return way;
    }

    private double[] sums(IntToDoubleFunction ofPiece) {
        double[] sums = new double[edges];
        for (int edge = 0; edge < edges; edge++) {
            for (int piece : pieces[edge]) {
                sums[edge] += ofPiece.applyAsDouble(piece);
            }
        }
        return sums;
    }
}

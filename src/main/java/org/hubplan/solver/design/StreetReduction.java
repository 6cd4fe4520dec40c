package org.hubplan.solver.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.StreetGraph;

/** Makes {@link Streets} of a street graph: dead ends without a site go, and each chain of edges becomes one. */
final class StreetReduction {
    private final StreetGraph graph;
    private final int sites;
    private final BitSet hasSite = new BitSet();
    private final BitSet gone = new BitSet();
    private final int[] degree;

    StreetReduction(StreetGraph graph, int sites) {
        this.graph = graph;
        this.sites = sites;
        IntStream.range(0, sites).map(graph::nodeOf).forEach(hasSite::set);
        degree = new int[graph.nodes()];
        Arrays.setAll(degree, node -> graph.firstExit(node + 1) - graph.firstExit(node));
    }

    Streets streets(Money money) {
        for (int node = 0; node < degree.length; node++) {
            dropDeadEnd(node);
        }
        int[] vertexOf = new int[degree.length];
        int vertices = 0;
        for (int node = 0; node < degree.length; node++) {
            vertexOf[node] = hasSite.get(node) || degree[node] > 2 ? vertices++ : -1;
        }
        List<int[]> chains = new ArrayList<>();
        for (int node = 0; node < degree.length; node++) {
            while (vertexOf[node] >= 0 && degree[node] > 0) {
                int[] chain = chainFrom(node, vertexOf);
                if (chain[0] != chain[1]) {
                    chains.add(chain);
                }
            }
        }
        int[] ofSite = IntStream.range(0, sites)
                .map(site -> vertexOf[graph.nodeOf(site)])
                .toArray();
        return new Streets(graph, money, vertices, chains, ofSite);
    }

    private void dropDeadEnd(int end) {
        int node = end;
        while (degree[node] == 1 && !hasSite.get(node)) {
            node = graph.otherEnd(takeEdge(node), node);
        }
    }

    private int[] chainFrom(int start, int[] vertexOf) {
        IntList chain = new IntList();
        chain.add(vertexOf[start]);
        chain.add(0);
        int node = start;
        do {
            int edge = takeEdge(node);
            chain.add(edge);
            node = graph.otherEnd(edge, node);
        } while (vertexOf[node] < 0);
        chain.set(1, vertexOf[node]);
        return chain.toArray();
    }

    /** Removes one of the node's remaining edges. */
    private int takeEdge(int node) {
        int exit = graph.firstExit(node);
        while (gone.get(graph.edgeOfExit(exit))) {
            exit++;
        }
        int edge = graph.edgeOfExit(exit);
        gone.set(edge);
        degree[graph.tail(edge)]--;
        degree[graph.head(edge)]--;
        return edge;
    }
}

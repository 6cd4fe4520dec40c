package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.problem.LinkGraph;

/**
 * The variable domains of a node, which are the choices left in a {@link LinkGraph}: links still allowed, and
 * concentrators already paid for.
 */
public final class Domain {
    final long[] allowed;
    private final long[] opened;

    public Domain(LinkGraph graph) {
        allowed = new long[graph.links / 64 + 1];
        opened = new long[graph.concentrators / 64 + 1];
        Arrays.fill(allowed, -1L);
        allowed[graph.links / 64] = (1L << graph.links) - 1;
    }

    private Domain(Domain other) {
        allowed = other.allowed.clone();
        opened = other.opened.clone();
    }

    public Domain copy() {
        return new Domain(this);
    }

    public boolean allows(int link) {
        return (allowed[link >> 6] >>> link & 1) != 0;
    }

    public void forbid(int link) {
        allowed[link >> 6] &= ~(1L << link);
    }

    /** Forbids the other links of this link's terminal. */
    public void require(LinkGraph graph, int link) {
        int terminal = graph.terminal[link];
        for (int other = graph.first[terminal]; other < graph.first[terminal + 1]; other++) {
            if (other != link) {
                forbid(other);
            }
        }
    }

    public boolean isOpened(int concentrator) {
        return (opened[concentrator >> 6] >>> concentrator & 1) != 0;
    }

    public void open(int concentrator) {
        opened[concentrator >> 6] |= 1L << concentrator;
    }

    public void close(LinkGraph graph, int concentrator) {
        for (int link = 0; link < graph.links; link++) {
            if (graph.concentrator[link] == concentrator) {
                forbid(link);
            }
        }
    }
}

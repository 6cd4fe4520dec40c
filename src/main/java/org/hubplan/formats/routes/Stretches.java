package org.hubplan.formats.routes;

import java.util.Arrays;
import org.hubplan.model.Segments;

/**
 * The segments joined into stretches that run from junction to junction. A search visits only the junctions, and most
 * vertices of a road are mere bends. The vertices of all stretches stand in one row of slots.
 */
final class Stretches {
    private static final int NONE = -1;

    /** By stretch, and one more: its slots run from here up to the next one's. */
    private final int[] firstSlot;

    private final int[] junctionOf;

    final int[] vertexAt;
    final int[] stretchAt;

    /** By slot: the cost from the start of its stretch. */
    final double[] costTo;

    /** Likewise the length. */
    final double[] lengthTo;

    /** By segment: the slot of its first vertex, in the direction of its stretch. */
    final int[] slotOf;

    private int count;
    private int junctions;

    /** @param priced false where costs are lengths */
    Stretches(Segments segments, boolean priced) {
        int[] first = new int[segments.vertices + 1];
        int[] touching = segmentsByVertex(segments, first);
        firstSlot = new int[segments.count + 1];
        vertexAt = new int[2 * segments.count];
        stretchAt = new int[vertexAt.length];
        costTo = new double[vertexAt.length];
        lengthTo = priced ? new double[costTo.length] : costTo;
        slotOf = new int[segments.count];
        Arrays.fill(slotOf, NONE);
        junctionOf = new int[segments.vertices];
        for (int vertex = 0; vertex < segments.vertices; vertex++) {
            junctionOf[vertex] = first[vertex + 1] - first[vertex] == 2 ? NONE : junctions++;
        }
        for (int vertex = 0; vertex < segments.vertices; vertex++) {
            for (int place = first[vertex]; junctionOf[vertex] != NONE && place < first[vertex + 1]; place++) {
                follow(vertex, touching[place], segments, first, touching);
            }
        }
        // What is left are rings without a junction.
        for (int segment = 0; segment < segments.count; segment++) {
            if (slotOf[segment] == NONE) {
                junctionOf[segments.from[segment]] = junctions++;
                follow(segments.from[segment], segment, segments, first, touching);
            }
        }
    }

    int count() {
        return count;
    }

    int junctions() {
        return junctions;
    }

    int firstSlot(int stretch) {
        return firstSlot[stretch];
    }

    int lastSlot(int stretch) {
        return firstSlot[stretch + 1] - 1;
    }

    int start(int stretch) {
        return junctionOf[vertexAt[firstSlot(stretch)]];
    }

    int end(int stretch) {
        return junctionOf[vertexAt[lastSlot(stretch)]];
    }

    double cost(int stretch) {
        return costTo[lastSlot(stretch)];
    }

    double length(int stretch) {
        return lengthTo[lastSlot(stretch)];
    }

    private static int[] segmentsByVertex(Segments segments, int[] first) {
        for (int segment = 0; segment < segments.count; segment++) {
            first[segments.from[segment] + 1]++;
            first[segments.to[segment] + 1]++;
        }
        Arrays.parallelPrefix(first, Integer::sum);
        int[] next = first.clone();
        int[] touching = new int[2 * segments.count];
        for (int segment = 0; segment < segments.count; segment++) {
            touching[next[segments.from[segment]]++] = segment;
            touching[next[segments.to[segment]]++] = segment;
        }
        return touching;
    }

    private void follow(int junction, int firstSegment, Segments segments, int[] first, int[] touching) {
        if (slotOf[firstSegment] != NONE) {
            return;
        }
        int slot = firstSlot[count];
        int vertex = junction;
        int segment = firstSegment;
        vertexAt[slot] = vertex;
        while (true) {
            slotOf[segment] = slot;
            stretchAt[slot] = count;
            vertex = segments.from[segment] == vertex ? segments.to[segment] : segments.from[segment];
            costTo[slot + 1] = costTo[slot] + segments.cost[segment];
            if (lengthTo != costTo) {
                lengthTo[slot + 1] = lengthTo[slot]
                        + segments.plane.length(segments.position(vertexAt[slot]), segments.position(vertex));
            }
            vertexAt[++slot] = vertex;
            if (junctionOf[vertex] != NONE) {
                break;
            }
            segment = touching[first[vertex] + (touching[first[vertex]] == segment ? 1 : 0)];
        }
        firstSlot[++count] = slot + 1;
    }
}

package org.hubplan.solver.design;

import java.util.Arrays;

/** The labels and the heap of Dijkstra's algorithm, or of A*. Starting a new search costs nothing. For one thread. */
public final class Wavefront {
    /** The arc of a vertex at which the search starts, and the next vertex when none is left. */
    public static final int NONE = -1;

    /** About what it takes to settle a vertex of a street graph and to scan its arcs. */
    public static final int TICKS = 45;

    private final double[] label;
    private final int[] arc;

    /** Per vertex: the number of the search that reached it, negative once it is settled. */
    private final int[] stamp;

    private int search = 1;
    private double[] keys = new double[64];
    private int[] queued = new int[64];
    private int size;
    private double lastKey;

    public Wavefront(int vertices) {
        label = new double[vertices];
        arc = new int[vertices];
        stamp = new int[vertices];
    }

    public void clear() {
        size = 0;
        if (++search == Integer.MAX_VALUE) {
            Arrays.fill(stamp, 0);
            search = 1;
        }
    }

    /**
     * Returns whether that is the best way to the vertex so far.
     *
     * @param ahead an estimate of what remains to be paid from there
     */
    public boolean reach(int vertex, double cost, double ahead, int byArc) {
        if (stamp[vertex] == -search || (stamp[vertex] == search && label[vertex] <= cost)) {
            return false;
        }
        stamp[vertex] = search;
        label[vertex] = cost;
        arc[vertex] = byArc;
        push(vertex, cost + ahead);
        return true;
    }

    /** Settles the vertex with the least cost and estimate. */
    public int next() {
        while (size > 0) {
            int vertex = queued[0];
            lastKey = keys[0];
            pop();
            if (stamp[vertex] == search) {
                stamp[vertex] = -search;
                return vertex;
            }
        }
        return NONE;
    }

    /** The cost and estimate of the vertex that was settled last. */
    public double key() {
        return lastKey;
    }

    public boolean isSettled(int vertex) {
        return stamp[vertex] == -search;
    }

    public double cost(int vertex) {
        return label[vertex];
    }

    /** The arc by which the search came to the vertex. */
    public int arc(int vertex) {
        return arc[vertex];
    }

    private void push(int vertex, double key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            queued = Arrays.copyOf(queued, 2 * size);
        }
        int slot = size++;
        while (slot > 0 && keys[(slot - 1) >> 1] > key) {
            keys[slot] = keys[(slot - 1) >> 1];
            queued[slot] = queued[(slot - 1) >> 1];
            slot = (slot - 1) >> 1;
        }
        keys[slot] = key;
        queued[slot] = vertex;
    }

    private void pop() {
        double key = keys[--size];
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            child += keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            keys[slot] = keys[child];
            queued[slot] = queued[child];
            slot = child;
        }
        keys[slot] = key;
        queued[slot] = queued[size];
    }
}

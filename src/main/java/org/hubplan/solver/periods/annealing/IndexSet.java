package org.hubplan.solver.periods.annealing;

import java.util.SplittableRandom;

/** A set of small numbers in the order of their coming, which is cleared in the time that it took to fill. */
final class IndexSet {
    private final int[] items;
    private final boolean[] holds;
    private int size;

    IndexSet(int bound) {
        items = new int[bound];
        holds = new boolean[bound];
    }

    /** Returns whether it is new. */
    boolean add(int item) {
        if (holds[item]) {
            return false;
        }
        holds[item] = true;
        items[size++] = item;
        return true;
    }

    boolean contains(int item) {
        return holds[item];
    }

    int size() {
        return size;
    }

    int get(int index) {
        return items[index];
    }

    int any(SplittableRandom random) {
        return items[random.nextInt(size)];
    }

    void clear() {
        while (size > 0) {
            holds[items[--size]] = false;
        }
    }
}

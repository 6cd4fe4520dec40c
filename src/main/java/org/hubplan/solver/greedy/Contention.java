package org.hubplan.solver.greedy;

import java.util.Arrays;

/** The terminals that have chosen one concentrator first or second, the largest demand on top. A binary heap. */
final class Contention {
    private static final int FIRST_LENGTH = 16;

    private int[] terminals = {};
    private long[] demands = {};
    private int size;

    void add(int terminal, long demand) {
        if (size == terminals.length) {
            terminals = Arrays.copyOf(terminals, Math.max(FIRST_LENGTH, 2 * size));
            demands = Arrays.copyOf(demands, terminals.length);
        }
        int place = size++;
        while (place > 0 && demands[(place - 1) / 2] < demand) {
            move((place - 1) / 2, place);
            place = (place - 1) / 2;
        }
        terminals[place] = terminal;
        demands[place] = demand;
    }

    boolean hasAbove(long room) {
        return size > 0 && demands[0] > room;
    }

    /** Returns its terminal. */
    int removeLargest() {
        int largest = terminals[0];
        int last = --size;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && demands[child + 1] > demands[child]) {
                child++;
            }
            if (demands[child] <= demands[last]) {
                break;
            }
            move(child, place);
            place = child;
        }
        move(last, place);
        return largest;
    }

    private void move(int from, int to) {
        terminals[to] = terminals[from];
        demands[to] = demands[from];
    }
}

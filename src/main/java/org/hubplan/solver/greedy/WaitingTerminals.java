package org.hubplan.solver.greedy;

import java.util.Arrays;

/** The terminals that wait to be homed: the urgent first, then by tradeoff, then by number. An indexed binary heap. */
final class WaitingTerminals {
    private static final int ABSENT = -1;

    private final int[] heap;
    private final int[] placeOf;
    private final boolean[] urgent;
    private final double[] tradeoff;
    private int size;

    WaitingTerminals(int terminals) {
        heap = new int[terminals];
        placeOf = new int[terminals];
        urgent = new boolean[terminals];
        tradeoff = new double[terminals];
        Arrays.fill(placeOf, ABSENT);
    }

    boolean isEmpty() {
        return size == 0;
    }

    int first() {
        return heap[0];
    }

    /** Adds or moves the terminal, and says whether its turn has changed. */
    boolean put(int terminal, boolean isUrgent, double itsTradeoff) {
        boolean waits = placeOf[terminal] != ABSENT;
        if (waits && urgent[terminal] == isUrgent && Double.compare(tradeoff[terminal], itsTradeoff) == 0) {
            return false;
        }
        urgent[terminal] = isUrgent;
        tradeoff[terminal] = itsTradeoff;
        settle(terminal, waits ? placeOf[terminal] : size++);
        return true;
    }

    void remove(int terminal) {
        int place = placeOf[terminal];
        if (place != ABSENT) {
            placeOf[terminal] = ABSENT;
            if (place < --size) {
                settle(heap[size], place);
            }
        }
    }

    private void settle(int terminal, int hole) {
        int place = hole;
        while (place > 0 && isBefore(terminal, heap[(place - 1) / 2])) {
            seat(heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        for (int child = 2 * place + 1; place >= hole && child < size; child = 2 * place + 1) {
            if (child + 1 < size && isBefore(heap[child + 1], heap[child])) {
                child++;
            }
            if (!isBefore(heap[child], terminal)) {
                break;
            }
            seat(heap[child], place);
            place = child;
        }
        seat(terminal, place);
    }

    private void seat(int terminal, int place) {
        heap[place] = terminal;
        placeOf[terminal] = place;
    }

    private boolean isBefore(int terminal, int other) {
        if (urgent[terminal] != urgent[other]) {
            return urgent[terminal];
        }
        int order = Double.compare(tradeoff[terminal], tradeoff[other]);
        return order != 0 ? order < 0 : terminal < other;
    }
}

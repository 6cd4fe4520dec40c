package org.hubplan.solver.limits;

import java.util.Arrays;

/** The coefficients of one link or opening in the rows that it appears in. A buffer for one thread. */
public final class Terms {
    /** A row's key holds its limit's index above this many bits of the limit's own numbering. */
    static final int ROW_BITS = 52;

    private long[] row = new long[8];
    private long[] coefficient = new long[8];
    private int size;
    private long family;

    /** @param ownRow the row, as its limit numbers them */
    public void add(long ownRow, long value) {
        addByKey(family | ownRow, value);
    }

    void addByKey(long key, long value) {
        if (value == 0) {
            return;
        }
        if (size == row.length) {
            row = Arrays.copyOf(row, 2 * size);
            coefficient = Arrays.copyOf(coefficient, 2 * size);
        }
        row[size] = key;
        coefficient[size++] = value;
    }

    public int size() {
        return size;
    }

    /** The row's key among all limits. */
    public long row(int term) {
        return row[term];
    }

    public long coefficient(int term) {
        return coefficient[term];
    }

    void clear() {
        size = 0;
    }

    Terms of(int limit) {
        family = (long) limit << ROW_BITS;
        return this;
    }
}

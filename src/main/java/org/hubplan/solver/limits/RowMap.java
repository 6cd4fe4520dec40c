package org.hubplan.solver.limits;

import java.util.Arrays;

/** A number per row key, 0 unless set. Open addressing on primitives, since plans are copied with theirs very often. */
public final class RowMap {
    /** Keys are stored plus one, so that 0 marks a free slot. */
    private long[] keys;

    private long[] values;
    private int size;

    public RowMap() {
        keys = new long[16];
        values = new long[16];
    }

    public RowMap(RowMap other) {
        keys = other.keys.clone();
        values = other.values.clone();
        size = other.size;
    }

    public long get(long row) {
        return values[slotOf(row + 1)];
    }

    /** Returns the new value. */
    public long add(long row, long change) {
        int slot = slotOf(row + 1);
        long value = values[slot] += change;
        if (keys[slot] == 0) {
            keys[slot] = row + 1;
            if (++size > keys.length / 2) {
                rehash();
            }
        }
        return value;
    }

    private int slotOf(long key) {
        int mask = keys.length - 1;
        int slot = (int) ((key ^ key >>> 32) * 0x9E3779B97F4A7C15L >>> 33) & mask;
        while (keys[slot] != key && keys[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Rows that are back at 0 are forgotten here. */
    private void rehash() {
        long[] oldKeys = keys;
        long[] oldValues = values;
        size = (int) Arrays.stream(oldValues).filter(value -> value != 0).count();
        keys = new long[Math.max(16, 8 * Integer.highestOneBit(size))];
        values = new long[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldValues[old] != 0) {
                int slot = slotOf(oldKeys[old]);
                keys[slot] = oldKeys[old];
                values[slot] = oldValues[old];
            }
        }
    }
}

package org.hubplan.model;

/** Numbers distinct pairs of longs in the order of their first coming, without an object for each. */
public final class PairNumbers {
    private final int[] slots;
    private final long[] firsts;
    private final long[] seconds;
    private int count;

    public PairNumbers(int most) {
        slots = new int[4 * Integer.highestOneBit(most + 1)];
        firsts = new long[most];
        seconds = new long[most];
    }

    public int count() {
        return count;
    }

    /** The pair's number, which for a new pair is the {@link #count} before it. */
    public int of(long first, long second) {
        int slot = (int) mixed(mixed(first) + second) & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int known = slots[slot] - 1;
            if (firsts[known] == first && seconds[known] == second) {
                return known;
            }
        }
        firsts[count] = first;
        seconds[count] = second;
        slots[slot] = ++count;
        return count - 1;
    }

    /** Round coordinates differ only in their high bits, which this brings down. */
    private static long mixed(long value) {
        long spread = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        return spread ^ (spread >>> 32);
    }
}

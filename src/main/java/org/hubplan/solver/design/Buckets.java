package org.hubplan.solver.design;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Groups numbers by a key, without boxing any. */
public final class Buckets {
    private static final int[] EMPTY = {};

    private Buckets() {}

    /** Per key: the numbers below the count that have it, in rising order. Those with a negative key are left out. */
    public static int[][] of(int keys, int count, IntUnaryOperator keyOf) {
        int[] size = new int[keys];
        for (int item = 0; item < count; item++) {
            int key = keyOf.applyAsInt(item);
            if (key >= 0) {
                size[key]++;
            }
        }
        int[][] buckets = new int[keys][];
        Arrays.setAll(buckets, key -> size[key] == 0 ? EMPTY : new int[size[key]]);
        for (int item = count - 1; item >= 0; item--) {
            int key = keyOf.applyAsInt(item);
            if (key >= 0) {
                buckets[key][--size[key]] = item;
            }
        }
        return buckets;
    }

    /** Per item: the lists that hold it, in rising order. */
    public static int[][] inverse(int items, int[][] lists) {
        IntList listOf = new IntList();
        IntList itemOf = new IntList();
        for (int list = 0; list < lists.length; list++) {
            for (int item : lists[list]) {
                listOf.add(list);
                itemOf.add(item);
            }
        }
        int[][] inverse = of(items, itemOf.size(), itemOf::get);
        for (int[] entries : inverse) {
            Arrays.setAll(entries, index -> listOf.get(entries[index]));
        }
        return inverse;
    }
}

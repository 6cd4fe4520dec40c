package org.hubplan.solver.periods.horizon;

import java.util.function.IntUnaryOperator;

/** Numbered items by group, as in a compressed sparse row. */
public final class Grouping {
    /** A group's items run from its entry up to the next group's. */
    public final int[] first;

    public final int[] item;

    private Grouping(int[] first, int[] item) {
        this.first = first;
        this.item = item;
    }

    /** @param groupOf negative for an item that is in none */
    static Grouping of(int items, int groups, IntUnaryOperator groupOf) {
        int[] first = new int[groups + 1];
        for (int each = 0; each < items; each++) {
            int group = groupOf.applyAsInt(each);
            first[Math.max(0, group) + 1] += group < 0 ? 0 : 1;
        }
        for (int group = 0; group < groups; group++) {
            first[group + 1] += first[group];
        }
        int[] next = first.clone();
        int[] item = new int[first[groups]];
        for (int each = 0; each < items; each++) {
            int group = groupOf.applyAsInt(each);
            if (group >= 0) {
                item[next[group]++] = each;
            }
        }
        return new Grouping(first, item);
    }

    public int groups() {
        return first.length - 1;
    }

    public int size(int group) {
        return first[group + 1] - first[group];
    }
}

package org.hubplan.solver.design.bound;

import java.util.Arrays;

/** Numbers the pairs of a terminal and an upper site that were ever looked at, and holds what is known of each. */
final class Passages {
    int count;
    int[] site = new int[64];
    int[] row = new int[64];

    /** The evaluation for which the next two hold: the site above that its path goes on to, and what that costs. */
    int[] pricedAt = new int[64];

    int[] next = new int[64];
    double[] onward = new double[64];

    /** Per terminal: a hash table with linear probing, in pairs of a site and its passage. No site has the number 0. */
    private final int[][] tables;

    private final int[] filled;

    Passages(int terminals) {
        tables = new int[terminals][4];
        filled = new int[terminals];
    }

    int of(int terminal, int upperSite) {
        int[] table = tables[terminal];
        int slot = slotOf(table, upperSite);
        return table[slot] == upperSite ? table[slot + 1] : add(terminal, upperSite);
    }

    private static int slotOf(int[] table, int upperSite) {
        int slot = 2 * upperSite & (table.length - 1);
        while (table[slot] != upperSite && table[slot] != 0) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }

    private int add(int terminal, int upperSite) {
        if (count == site.length) {
            site = Arrays.copyOf(site, 2 * count);
            row = Arrays.copyOf(row, 2 * count);
            pricedAt = Arrays.copyOf(pricedAt, 2 * count);
            next = Arrays.copyOf(next, 2 * count);
            onward = Arrays.copyOf(onward, 2 * count);
        }
        site[count] = upperSite;
        row[count] = Rows.NONE;
        int[] old = tables[terminal];
        if (3 * ++filled[terminal] > old.length) {
            tables[terminal] = new int[2 * old.length];
            for (int slot = 0; slot < old.length; slot += 2) {
                if (old[slot] != 0) {
                    put(tables[terminal], old[slot + 1]);
                }
            }
        }
        put(tables[terminal], count);
        return count++;
    }

    private void put(int[] table, int passage) {
        int slot = slotOf(table, site[passage]);
        table[slot] = site[passage];
        table[slot + 1] = passage;
    }
}

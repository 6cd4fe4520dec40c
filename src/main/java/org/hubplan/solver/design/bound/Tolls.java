package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.IntList;

/** The rows that tie each commodity's flow to the edges or arcs that are dug. Only those once broken exist. */
final class Tolls {
    /** Per edge or arc, for the commodity that is laid out. */
    final double[] toll;

    private final Rows rows;
    private final int[] rowAt;

    /** Per commodity, in pairs: an edge or arc, and its row. */
    private final IntList[] pairs;

    private long size;

    Tolls(Rows rows, int commodities, int places) {
        this.rows = rows;
        toll = new double[places];
        rowAt = new int[places];
        pairs = new IntList[commodities];
        Arrays.fill(rowAt, Rows.NONE);
        Arrays.setAll(pairs, commodity -> new IntList());
    }

    /** Spreads the commodity's tolls out for a search, and adds them to the prizes. */
    void layOut(int commodity, double[] prize) {
        IntList own = pairs[commodity];
        for (int index = 0; index < own.size(); index += 2) {
            toll[own.get(index)] = rows.price[own.get(index + 1)];
            prize[own.get(index)] += toll[own.get(index)];
        }
    }

    /** Gets ready for {@link #carry}, and counts what is dug against the commodity's rows. */
    void beginCount(int commodity, boolean[] dug) {
        IntList own = pairs[commodity];
        for (int index = 0; index < own.size(); index += 2) {
            rowAt[own.get(index)] = own.get(index + 1);
            rows.slope[own.get(index + 1)] -= dug[own.get(index)] ? 1 : 0;
        }
    }

    void carry(int commodity, int place, double flow, boolean isDug, double stride) {
        if (rowAt[place] == Rows.NONE && !isDug) {
            rowAt[place] = rows.addIfRoom(stride);
            if (rowAt[place] != Rows.NONE) {
                pairs[commodity].add(place);
                pairs[commodity].add(rowAt[place]);
                size++;
            }
        }
        rows.addSlope(rowAt[place], flow);
    }

    /** Ends a search or a count. */
    void putAway(int commodity) {
        IntList own = pairs[commodity];
        for (int index = 0; index < own.size(); index += 2) {
            toll[own.get(index)] = 0;
            rowAt[own.get(index)] = Rows.NONE;
        }
    }

    /** For laying out, counting and putting away all of them. */
    long ticks() {
        return 12 * size;
    }
}

package org.hubplan.solver.limits;

import java.util.Arrays;

/** The multipliers of side rows by key, which carries them from one graph of links to another. Immutable. */
public final class RowPrices {
    public static final RowPrices NONE = new RowPrices(SideRows.NONE, new double[0], 0);

    private final RowMap bits = new RowMap();

    /** @param offset where the rows' multipliers start in the array */
    public RowPrices(SideRows rows, double[] multiplier, int offset) {
        for (int row = 0; row < rows.count; row++) {
            if (multiplier[offset + row] > 0) {
                bits.add(rows.key[row], Double.doubleToRawLongBits(multiplier[offset + row]));
            }
        }
    }

    public double of(long key) {
        return Double.longBitsToDouble(bits.get(key));
    }

    public double of(Terms terms) {
        double price = 0;
        for (int term = 0; term < terms.size(); term++) {
            price += of(terms.row(term)) * (double) terms.coefficient(term);
        }
        return price;
    }

    /** A new array of the first few of these multipliers, which are the terminals', followed by those of the rows. */
    public double[] after(double[] multiplier, int terminals, SideRows rows) {
        double[] all = Arrays.copyOf(multiplier, terminals + rows.count);
        for (int row = 0; row < rows.count; row++) {
            all[terminals + row] = of(rows.key[row]);
        }
        return all;
    }
}

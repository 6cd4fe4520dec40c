package org.hubplan.solver.design.bound;

import java.util.Arrays;

/**
 * The relaxed rows, by number. Most are added only once a relaxed solution breaks them; until then their multiplier is
 * 0. All are inequalities, but for the first ones, which say that each terminal has one home.
 */
final class Rows {
    /** A row that does not exist, and whose multiplier is therefore 0. */
    static final int NONE = -1;

    /** Per row: the factor on its steps. It has room for rows to come. */
    double[] stride = new double[64];

    /** Per row, during an evaluation. */
    double[] price = {};

    double[] slope = {};
    int count;

    /** Outside an evaluation. */
    int add(double rowStride) {
        if (count == stride.length) {
            stride = Arrays.copyOf(stride, 2 * count);
        }
        stride[count] = rowStride;
        return count++;
    }

    /** Before an evaluation. Returns how many rows there is room for. */
    int makeRoom() {
        if (4L * count > 3L * stride.length) {
            stride = Arrays.copyOf(stride, 2 * count);
        }
        return stride.length;
    }

    /** During an evaluation; {@link #NONE} if there is no room before the next climb. */
    int addIfRoom(double rowStride) {
        return count < price.length ? add(rowStride) : NONE;
    }

    double price(int row) {
        return row == NONE ? 0 : price[row];
    }

    void addSlope(int row, double amount) {
        if (row != NONE) {
            slope[row] += amount;
        }
    }
}

package org.hubplan.solver.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/**
 * The side rows of one graph of links, numbered from 0 and spelled out as a sparse matrix. Its columns are the graph's
 * links and then its concentrators' openings. Rows that no plan of the graph can break are left out. Nothing changes
 * once it is built; the arrays are open because the hot loops read them.
 */
public final class SideRows {
    public static final SideRows NONE = new Builder(SideLimits.NONE).build(key -> 0);

    public final int count;

    /** Per row: its key among the problem's limits. */
    public final long[] key;

    public final long[] bound;

    /** A column's terms run from its entry up to the next column's. Not to be read where there are no rows. */
    public final int[] firstTerm;

    public final int[] row;
    public final long[] coefficient;

    /** Per row: whether links have terms in it, and not only openings. */
    public final boolean[] hasLinks;

    /** Per row: how many terms it has. */
    public final int[] termCount;

    /** Per row: the root mean square of its links' coefficients, or 1 if it has only openings. */
    public final double[] typicalCoefficient;

    /** The row that {@linkplain SideLimit#countsOpenings counts openings}, or -1. */
    public final int openingCount;

    private SideRows(Builder builder, LongUnaryOperator boundOf) {
        int[] renumbered = new int[builder.rows];
        long[] keys = new long[builder.rows];
        long[] bounds = new long[builder.rows];
        int kept = 0;
        int counting = -1;
        for (int old = 0; old < builder.rows; old++) {
            keys[kept] = builder.key[old];
            bounds[kept] = boundOf.applyAsLong(keys[kept]);
            boolean binds = builder.highest[old] + builder.ownHighest[old] > bounds[kept];
            counting = binds && builder.limits.countsOpenings(keys[kept]) ? kept : counting;
            bounds[kept] -= builder.scaled.get(old) ? builder.limits.bound(keys[kept]) : 0;
            renumbered[old] = binds ? kept++ : -1;
        }
        count = kept;
        openingCount = counting;
        key = Arrays.copyOf(keys, kept);
        bound = Arrays.copyOf(bounds, kept);
        firstTerm = new int[builder.columns + 1];
        row = new int[builder.terms];
        coefficient = new long[builder.terms];
        for (int column = 0, size = 0; column < builder.columns; column++) {
            for (int term = builder.firstTerm[column]; term < builder.firstTerm[column + 1]; term++) {
                if (renumbered[builder.row[term]] >= 0) {
                    row[size] = renumbered[builder.row[term]];
                    coefficient[size++] = builder.coefficient[term];
                }
            }
            firstTerm[column + 1] = size;
        }
        termCount = new int[kept];
        hasLinks = new boolean[kept];
        typicalCoefficient = new double[kept];
        measureRows(builder.links, builder.columns);
    }

    private void measureRows(int links, int columns) {
        for (int term = 0; term < firstTerm[links]; term++) {
            termCount[row[term]]++;
            hasLinks[row[term]] = true;
            typicalCoefficient[row[term]] += (double) coefficient[term] * (double) coefficient[term];
        }
        Arrays.setAll(
                typicalCoefficient,
                each -> termCount[each] == 0 ? 1 : Math.sqrt(typicalCoefficient[each] / termCount[each]));
        for (int term = firstTerm[links]; term < firstTerm[columns]; term++) {
            termCount[row[term]]++;
        }
    }

    /** Adds a column's terms, times a factor, to the rows' sums. */
    public void addTo(long[] sums, int column, int factor) {
        for (int term = firstTerm[column]; term < firstTerm[column + 1]; term++) {
            sums[row[term]] += factor * coefficient[term];
        }
    }

    /** What a column costs at the rows' multipliers, which start at this offset in the array. */
    public double priceOf(int column, double[] multiplier, int offset) {
        double price = 0;
        for (int term = firstTerm[column]; term < firstTerm[column + 1]; term++) {
            price += multiplier[offset + row[term]] * (double) coefficient[term];
        }
        return price;
    }

    /** Whether each positive term of the column is within its row's slack. */
    public boolean fits(int column, long[] slack) {
        for (int term = firstTerm[column]; term < firstTerm[column + 1]; term++) {
            if (coefficient[term] > 0 && coefficient[term] > slack[row[term]]) {
                return false;
            }
        }
        return true;
    }

    public boolean hasPositiveTerm(int column) {
        for (int term = firstTerm[column]; term < firstTerm[column + 1]; term++) {
            if (coefficient[term] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Takes the links, grouped by terminal, and then the openings. Sites go by their index in the whole problem. */
    public static final class Builder {
        private final SideLimits limits;
        private final Terms buffer = new Terms();

        /** A row's number, plus one. */
        private final RowMap numbers = new RowMap();

        /** The rows that are {@linkplain SideLimit#isOfOneConcentrator of one concentrator}, and those whose bound it scales. */
        private final Map<Integer, List<Integer>> rowsAt = new HashMap<>();

        private final BitSet scaled = new BitSet();

        private long[] key = new long[16];

        // A terminal uses one link, so it adds only its highest term to the most that a row can reach.
        private long[] highest = new long[16];
        private long[] ownHighest = new long[16];
        private int[] owner = new int[16];

        private int[] firstTerm = new int[16];
        private int[] row = new int[16];
        private long[] coefficient = new long[16];
        private int rows;
        private int columns;
        private int links;
        private int terms;

        public Builder(SideLimits limits) {
            this.limits = limits;
        }

        public void addLink(int terminal, int concentrator, long demand) {
            int known = rows;
            addColumn(limits.ofLink(terminal, concentrator, demand, buffer), terminal);
            for (int number = known; number < rows; number++) {
                if (limits.isOfOneConcentrator(key[number])) {
                    rowsAt.computeIfAbsent(concentrator, site -> new ArrayList<>())
                            .add(number);
                }
            }
            links++;
        }

        /** @param inUse the concentrator is in use anyway, so its terms are part of the bounds */
        public void addOpening(int concentrator, boolean inUse) {
            buffer.clear();
            if (!inUse) {
                limits.ofOpening(concentrator, buffer);
                for (int number : rowsAt.getOrDefault(concentrator, List.of())) {
                    buffer.addByKey(key[number], -limits.bound(key[number]));
                    scaled.set(number);
                }
            }
            addColumn(buffer, -1 - concentrator);
        }

        /** @param boundOf what is left of a row's bound for this graph, by the row's key */
        public SideRows build(LongUnaryOperator boundOf) {
            return new SideRows(this, boundOf);
        }

        private void addColumn(Terms column, int chooser) {
            if (terms + column.size() > row.length) {
                row = Arrays.copyOf(row, 2 * (terms + column.size()));
                coefficient = Arrays.copyOf(coefficient, row.length);
            }
            for (int term = 0; term < column.size(); term++) {
                int number = numberOf(column.row(term));
                row[terms] = number;
                coefficient[terms++] = column.coefficient(term);
                if (owner[number] != chooser) {
                    owner[number] = chooser;
                    highest[number] = Math.min(highest[number] + ownHighest[number], Long.MAX_VALUE / 2);
                    ownHighest[number] = 0;
                }
                ownHighest[number] = Math.max(ownHighest[number], column.coefficient(term));
            }
            if (++columns == firstTerm.length) {
                firstTerm = Arrays.copyOf(firstTerm, 2 * columns);
            }
            firstTerm[columns] = terms;
        }

        private int numberOf(long rowKey) {
            int number = (int) numbers.get(rowKey) - 1;
            if (number >= 0) {
                return number;
            }
            if (rows == key.length) {
                key = Arrays.copyOf(key, 2 * rows);
                highest = Arrays.copyOf(highest, 2 * rows);
                ownHighest = Arrays.copyOf(ownHighest, 2 * rows);
                owner = Arrays.copyOf(owner, 2 * rows);
            }
            key[rows] = rowKey;
            numbers.add(rowKey, rows + 1);
            return rows++;
        }
    }
}

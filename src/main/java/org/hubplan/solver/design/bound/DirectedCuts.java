package org.hubplan.solver.design.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows that connect the terminals: into any set of vertices around a served terminal leads an arc of the directed tree,
 * unless a top site in the set is used. Nested sets are kept as a chain, in which each arc crosses a run of cuts, so
 * that pricing them takes no longer than reading their arcs once.
 */
final class DirectedCuts {
    private final Evaluation shared;
    private final List<Chain> chains = new ArrayList<>();
    private double[] sums = new double[64];
    private long size;

    /**
     * Nested cuts around one terminal, in consecutive rows.
     *
     * @param arcs in threes: an arc, the first cut that it crosses, and the first that it does not
     * @param sites in pairs: a top site, and the first cut that holds it
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops, and never compared.
    record Chain(int terminal, int firstRow, int cuts, int[] arcs, int[] sites) {}

    DirectedCuts(Evaluation shared) {
        this.shared = shared;
    }

    void add(Chain chain) {
        chains.add(chain);
        size += chain.arcs.length / 3 + chain.sites.length / 2 + chain.cuts;
        sums = sums.length > chain.cuts ? sums : new double[2 * chain.cuts];
    }

    /** The entries of all chains. */
    long size() {
        return size;
    }

    /** Multiplies the multipliers of all cuts, and forgets the chains that have none left to speak of. */
    void scale(double[] multiplier, double factor, double negligible) {
        List<Chain> old = List.copyOf(chains);
        chains.clear();
        size = 0;
        for (Chain chain : old) {
            double sum = 0;
            for (int row = chain.firstRow; row < chain.firstRow + chain.cuts; row++) {
                sum += multiplier[row];
                multiplier[row] *= factor;
            }
            if (sum > negligible) {
                add(chain);
            }
        }
    }

    void price() {
        double[] price = shared.rows.price;
        double[] prize = shared.arcPrize;
        for (Chain chain : chains) {
            sums[0] = 0;
            for (int cut = 0; cut < chain.cuts; cut++) {
                sums[cut + 1] = sums[cut] + price[chain.firstRow + cut];
            }
            double total = sums[chain.cuts];
            int[] arcs = chain.arcs;
            for (int index = 0; total > 0 && index < arcs.length; index += 3) {
                prize[arcs[index]] += sums[arcs[index + 2]] - sums[arcs[index + 1]];
            }
            for (int index = 0; index < chain.sites.length; index += 2) {
                shared.surcharge[chain.sites[index]] -= total - sums[chain.sites[index + 1]];
            }
            shared.unservedSurcharge[chain.terminal] -= total;
            shared.add(total);
        }
        shared.effort.spend(3 * size + 20L * chains.size());
    }

    /** Once arcs, sites and the unserved are decided. */
    void count() {
        boolean[] oriented = shared.oriented;
        for (Chain chain : chains) {
            Arrays.fill(sums, 0, chain.cuts + 1, 0);
            int[] arcs = chain.arcs;
            for (int index = 0; index < arcs.length; index += 3) {
                if (oriented[arcs[index]]) {
                    sums[arcs[index + 1]]++;
                    sums[arcs[index + 2]]--;
                }
            }
            for (int index = 0; index < chain.sites.length; index += 2) {
                sums[chain.sites[index + 1]] += shared.inUse[chain.sites[index]] ? 1 : 0;
            }
            double crossing = shared.unserved[chain.terminal] ? 1 : 0;
            for (int cut = 0; cut < chain.cuts; cut++) {
                crossing += sums[cut];
                shared.rows.slope[chain.firstRow + cut] = 1 - crossing;
            }
        }
        shared.effort.spend(3 * size + 20L * chains.size());
    }
}

package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;

/**
 * The links that could pay at the present multipliers. Those of terminals that share a home are chained into one bundle,
 * which is offered to its site under the number of its first link.
 */
final class Offers {
    static final int NONE = -1;

    int count;
    int[] terminal = new int[64];
    int[] site = new int[64];
    int[] nextInBundle = new int[64];

    /** Where its way ends among the {@link LinkTolls}' steps. */
    int[] lastStep = new int[64];

    /** With its tolls and its quotas' prices. */
    double[] cost = new double[64];

    double[] length = new double[64];

    /** The terminal's share of the feeder's cost and tolls, were it homed there. */
    double[] feeder = new double[64];

    /** Per site. */
    final IntList[] bundles;

    /** Per terminal: where its links start, and end. */
    final int[] first;

    final int[] end;

    Offers(DesignProblem problem) {
        bundles = new IntList[problem.nodes];
        Arrays.setAll(bundles, node -> new IntList());
        first = new int[problem.terminals];
        end = new int[problem.terminals];
    }

    void add(int from, int to, double price, double ownCost, int step) {
        if (count == site.length) {
            terminal = Arrays.copyOf(terminal, 2 * count);
            site = Arrays.copyOf(site, 2 * count);
            nextInBundle = Arrays.copyOf(nextInBundle, 2 * count);
            lastStep = Arrays.copyOf(lastStep, 2 * count);
            cost = Arrays.copyOf(cost, 2 * count);
            length = Arrays.copyOf(length, 2 * count);
            feeder = Arrays.copyOf(feeder, 2 * count);
        }
        terminal[count] = from;
        site[count] = to;
        nextInBundle[count] = NONE;
        lastStep[count] = step;
        cost[count] = price;
        length[count] = ownCost;
        feeder[count++] = 0;
    }

    /** Offers the sites that all of these terminals have a link to. Returns whether there is one. */
    boolean bundle(int[] mates) {
        boolean any = false;
        for (int offer = first[mates[0]]; offer < end[mates[0]]; offer++) {
            int last = offer;
            for (int index = 1; index < mates.length && last != NONE; index++) {
                nextInBundle[last] = find(mates[index], site[offer]);
                last = nextInBundle[last];
            }
            if (last != NONE) {
                bundles[site[offer]].add(offer);
                any = true;
            }
        }
        return any;
    }

    private int find(int from, int to) {
        for (int offer = first[from]; offer < end[from]; offer++) {
            if (site[offer] == to) {
                return offer;
            }
        }
        return NONE;
    }
}

package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;

/** The side rows' part in a {@link Relaxation}: their multipliers change the costs of links and openings. */
final class PricedRows {
    /** Per concentrator: its cost to open at the multipliers of the last evaluation. */
    final double[] openingPrice;

    /** Per live row: by how much the last relaxed solution breaks it, which is its subgradient. */
    final long[] excess;

    /** The sum of the absolute amounts that went into the bound, for its rounding error. */
    double magnitude;

    private final Remainder remainder;
    private final ResidualRows residual;
    private final SideRows rows;
    private final LinkGraph graph;
    private final double[] gains;

    PricedRows(Remainder remainder) {
        this.remainder = remainder;
        residual = remainder.sideRows;
        rows = residual.rows;
        graph = remainder.graph;
        openingPrice = new double[graph.concentrators];
        excess = new long[rows.count];
        gains = new double[rows.openingCount < 0 ? 0 : graph.concentrators];
    }

    /** Returns the ticks that it took. */
    long priceItems(double[] multiplier) {
        if (rows.count == 0 || rows.firstTerm[graph.links] == 0) {
            return 0;
        }
        for (int item = 0; item < remainder.itemCount(); item++) {
            int link = remainder.itemLink[item];
            remainder.itemCost[item] = (double) graph.cost[link] + rows.priceOf(link, multiplier, graph.terminals);
        }
        return remainder.itemCount() * (3L + 2L * rows.firstTerm[graph.links] / graph.links);
    }

    /**
     * Fills the opening prices, and returns the rows' constant part of the bound. The multiplier of a row that counts
     * openings is not climbed to but set to its best value, at which just the allowed number of concentrators pay.
     */
    double priceOpenings(double[] multiplier, double[] earnings) {
        if (rows.count == 0) {
            Arrays.setAll(openingPrice, site -> (double) remainder.costToOpen[site]);
            return 0;
        }
        if (rows.openingCount >= 0) {
            multiplier[graph.terminals + rows.openingCount] = 0;
            fillOpeningPrices(multiplier);
            multiplier[graph.terminals + rows.openingCount] = marginalGain(earnings);
        }
        fillOpeningPrices(multiplier);
        double constant = 0;
        for (int index = 0; index < residual.liveCount; index++) {
            int row = residual.live[index];
            double worth = multiplier[graph.terminals + row] * (double) residual.residual[row];
            constant -= worth;
            magnitude += Math.abs(worth);
        }
        return constant;
    }

    private void fillOpeningPrices(double[] multiplier) {
        magnitude = 0;
        for (int site = 0; site < openingPrice.length; site++) {
            openingPrice[site] = (double) remainder.costToOpen[site];
            if (remainder.undecided[site] && residual.barred[site]) {
                // No plan opens it, so any price is valid, and one above 0 keeps it shut.
                openingPrice[site]++;
            } else if (remainder.undecided[site]) {
                double price = rows.priceOf(graph.links + site, multiplier, graph.terminals);
                openingPrice[site] += price;
                magnitude += Math.abs(price);
            }
        }
    }

    /** Midway between the gains of the last concentrator that may open and the first that may not. */
    private double marginalGain(double[] earnings) {
        int count = 0;
        for (int site = 0; site < gains.length; site++) {
            if (earnings[site] > openingPrice[site] && remainder.undecided[site] && isCounted(site)) {
                gains[count++] = earnings[site] - openingPrice[site];
            }
        }
        long allowed = Math.max(0, residual.residual[rows.openingCount]);
        if (count <= allowed) {
            return 0;
        }
        Arrays.sort(gains, 0, count);
        int firstShut = count - 1 - (int) allowed;
        return allowed == 0 ? gains[firstShut] + 1 : (gains[firstShut] + gains[firstShut + 1]) / 2;
    }

    private boolean isCounted(int site) {
        for (int term = rows.firstTerm[graph.links + site]; term < rows.firstTerm[graph.links + site + 1]; term++) {
            if (rows.row[term] == rows.openingCount) {
                return true;
            }
        }
        return false;
    }

    void measureExcess(Relaxation relaxation) {
        if (rows.count == 0) {
            return;
        }
        for (int index = 0; index < residual.liveCount; index++) {
            excess[residual.live[index]] = -residual.residual[residual.live[index]];
        }
        for (int site = 0; site < openingPrice.length; site++) {
            if (relaxation.open[site]) {
                rows.addTo(excess, graph.links + site, remainder.undecided[site] && !residual.barred[site] ? 1 : 0);
                for (int slot = relaxation.firstTaken[site]; slot < relaxation.firstTaken[site + 1]; slot++) {
                    rows.addTo(excess, remainder.itemLink[relaxation.taken[slot]], 1);
                }
            }
        }
    }

    /** Whether the last relaxed solution keeps to every row. */
    boolean hold() {
        for (int index = 0; index < residual.liveCount; index++) {
            if (excess[residual.live[index]] > 0) {
                return false;
            }
        }
        return true;
    }

    /** How much the last relaxed solution costs above its bound; 0 is complementary slackness. */
    double pricedSlack(double[] multiplier) {
        double slack = 0;
        for (int index = 0; index < residual.liveCount; index++) {
            slack -= multiplier[graph.terminals + residual.live[index]] * (double) excess[residual.live[index]];
        }
        return slack;
    }
}

package org.hubplan.solver.smoothing;

import org.hubplan.solver.work.Effort;

/** The exact value of each concentrator's knapsack, for every amount of room, at some multipliers. */
final class Earnings {
    private final double[][] byRoom;

    Earnings(SmoothingCore links, double[] multiplier, Effort effort) {
        byRoom = new double[links.concentrators()][];
        for (int site = 0; site < byRoom.length; site++) {
            double[] best = new double[links.unsettled.room()[site] + 1];
            for (int link = links.first[site]; link < links.first[site + 1]; link++) {
                double profit = multiplier[links.terminal[link]] - (double) links.cost[link];
                int demand = links.unsettled.demand()[links.terminal[link]];
                for (int room = best.length - 1; profit > 0 && room >= demand; room--) {
                    double with = best[room - demand] + profit;
                    best[room] = with > best[room] ? with : best[room];
                }
            }
            byRoom[site] = best;
            effort.spend(20 + (5L + best.length) * (links.first[site + 1] - links.first[site]));
        }
    }

    double of(int site) {
        return byRoom[site][byRoom[site].length - 1];
    }

    /** What a concentrator would no longer earn if it had to keep this much room free. */
    double ofLastRoom(int site, int demand) {
        double[] best = byRoom[site];
        return best[best.length - 1] - best[Math.max(0, best.length - 1 - demand)];
    }

    double total() {
        double total = 0;
        for (int site = 0; site < byRoom.length; site++) {
            total += of(site);
        }
        return total;
    }
}

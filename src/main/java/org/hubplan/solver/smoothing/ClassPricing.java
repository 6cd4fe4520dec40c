package org.hubplan.solver.smoothing;

import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * The pricing step of column generation, by dominance within classes of equal demand. A knapsack with room for k
 * terminals of one demand needs only the k most profitable of them, so few links give its exact value over all links.
 * For one thread at a time.
 */
final class ClassPricing {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final LinkSearch search;

    /**
     * @param links what the next climb should work on
     * @param earnings of the knapsacks, over all links of the problem
     */
    record Priced(SmoothingCore links, Earnings earnings) {}

    ClassPricing(AssignmentProblem problem) {
        search = problem.newLinkSearch();
    }

    /** @param before links, of which those in use are kept so that the multipliers do not swing back */
    Priced price(SmoothingCore before, double[] multiplier, double temperature, Effort effort) {
        Unsettled unsettled = before.unsettled;
        for (int site = 0; site < unsettled.room().length; site++) {
            search.setRoom(site, unsettled.room()[site]);
        }
        SmoothingCore.Builder undominated = new SmoothingCore.Builder(unsettled);
        for (int from = 0; from < unsettled.size(); from = endOfClass(unsettled, from)) {
            addUndominated(unsettled, from, multiplier, undominated, effort);
        }
        SmoothingCore all = undominated.build();
        Earnings earnings = new Earnings(all, multiplier, effort);

        SmoothingCore.Builder next = new SmoothingCore.Builder(unsettled);
        for (int site = 0; site < all.concentrators(); site++) {
            for (int link = all.first[site]; link < all.first[site + 1]; link++) {
                int terminal = all.terminal[link];
                double value = (double) all.cost[link]
                        + earnings.ofLastRoom(site, unsettled.demand()[terminal]);
                if (value < multiplier[terminal] + TUNING.margin() * temperature) {
                    next.add(terminal, site, all.cost[link]);
                }
            }
            for (int link = before.first[site]; link < before.first[site + 1]; link++) {
                if (before.share[link] > TUNING.keptShare()) {
                    next.add(before.terminal[link], site, before.cost[link]);
                }
            }
        }
        for (int from = 0; from < unsettled.size(); from = endOfClass(unsettled, from)) {
            addLeastPenalised(unsettled, from, earnings, next, effort);
        }
        effort.spend(30L * (all.links() + before.links()));
        return new Priced(next.build(), earnings);
    }

    private static int endOfClass(Unsettled unsettled, int from) {
        int end = from;
        while (end < unsettled.size() && unsettled.demand()[end] == unsettled.demand()[from]) {
            end++;
        }
        return end;
    }

    /** A concentrator's price is the profit that a terminal must beat, and rises as its list of the best fills up. */
    private void addUndominated(
            Unsettled unsettled, int from, double[] multiplier, SmoothingCore.Builder links, Effort effort) {
        int demand = unsettled.demand()[from];
        int end = endOfClass(unsettled, from);
        MostProfitable[] best = new MostProfitable[unsettled.room().length];
        for (int site = 0; site < best.length; site++) {
            search.setPrice(site, 0);
        }
        effort.spend(30L * best.length);
        for (int terminal = from; terminal < end; terminal++) {
            // A little too high a ceiling loses no link to the rounding of a price.
            double ceiling = multiplier[terminal] + 1e-9 * Math.abs(multiplier[terminal]);
            int found = search.cheapest(unsettled.terminal()[terminal], best.length, ceiling);
            for (int rank = 0; rank < found; rank++) {
                int site = search.concentrator(rank);
                if (best[site] == null) {
                    int places = unsettled.room()[site] / demand + TUNING.spareItems();
                    best[site] = new MostProfitable(Math.min(places, end - from));
                }
                if (best[site].offer(terminal, search.cost(rank), multiplier[terminal] - (double) search.cost(rank))) {
                    search.setPrice(site, best[site].leastProfit() / demand);
                }
            }
            effort.spend(1500 + found * (200L + found / 2));
        }
        for (int site = 0; site < best.length; site++) {
            for (int place = 0; best[site] != null && place < best[site].size; place++) {
                links.add(best[site].terminal[place], site, best[site].cost[place]);
            }
        }
    }

    /** Without these a terminal that no concentrator wants yet would have nothing to hold its multiplier down. */
    private void addLeastPenalised(
            Unsettled unsettled, int from, Earnings earnings, SmoothingCore.Builder links, Effort effort) {
        int demand = unsettled.demand()[from];
        for (int site = 0; site < unsettled.room().length; site++) {
            search.setPrice(site, earnings.ofLastRoom(site, demand) / demand);
        }
        effort.spend(40L * unsettled.room().length);
        for (int terminal = from, end = endOfClass(unsettled, from); terminal < end; terminal++) {
            int found = search.cheapest(unsettled.terminal()[terminal], TUNING.linksPerTerminal());
            for (int rank = 0; rank < found; rank++) {
                links.add(terminal, search.concentrator(rank), search.cost(rank));
            }
            effort.spend(3000 + 300L * found);
        }
    }

    /** The best links of one class to one concentrator, best first. */
    private static final class MostProfitable {
        final int[] terminal;
        final long[] cost;
        final double[] profit;
        int size;

        MostProfitable(int places) {
            terminal = new int[places];
            cost = new long[places];
            profit = new double[places];
        }

        /** Returns whether the link was taken and all places are filled. */
        boolean offer(int from, long linkCost, double linkProfit) {
            if (linkProfit <= (size == profit.length ? leastProfit() : 0)) {
                return false;
            }
            size = Math.min(size + 1, profit.length);
            int place = size - 1;
            for (; place > 0 && profit[place - 1] < linkProfit; place--) {
                terminal[place] = terminal[place - 1];
                cost[place] = cost[place - 1];
                profit[place] = profit[place - 1];
            }
            terminal[place] = from;
            cost[place] = linkCost;
            profit[place] = linkProfit;
            return size == profit.length;
        }

        double leastProfit() {
            return profit[size - 1];
        }
    }
}

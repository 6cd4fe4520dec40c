package org.hubplan.solver.reduction;

import java.util.Arrays;

/**
 * Finds a terminal's cheapest links among those whose concentrator has room for it. A link's value is its cost plus its
 * demand times the concentrator's price; ties go to the lower index. Results last until the next search.
 */
public abstract sealed class LinkSearch permits NearbyLinkSearch, ListedLinkSearch {
    final ReducedScenario problem;
    final long[] room;
    final double[] price;

    private int[] foundConcentrator = new int[16];
    private long[] foundCost = new long[16];
    private long[] foundDemand = new long[16];
    private double[] foundValue = new double[16];
    private int found;
    private int wanted;
    private double ceiling;

    LinkSearch(ReducedScenario problem) {
        this.problem = problem;
        room = new long[problem.concentrators()];
        price = new double[room.length];
        Arrays.setAll(room, problem::capacity);
    }

    public final long room(int concentrator) {
        return room[concentrator];
    }

    public final void setRoom(int concentrator, long newRoom) {
        room[concentrator] = newRoom;
        changed(concentrator);
    }

    /** Sets the price of a unit of demand; it must be finite. */
    public final void setPrice(int concentrator, double newPrice) {
        price[concentrator] = newPrice;
        changed(concentrator);
    }

    /** Finds up to {@code count} links, cheapest first, and returns how many. */
    public final int cheapest(int terminal, int count) {
        return cheapest(terminal, count, Double.MAX_VALUE);
    }

    /** As above, among links whose value is at most {@code mostValue}. */
    public final int cheapest(int terminal, int count, double mostValue) {
        found = 0;
        wanted = Math.min(count, room.length);
        ceiling = Math.min(mostValue, Double.MAX_VALUE);
        if (wanted > foundValue.length) {
            foundConcentrator = new int[wanted];
            foundCost = new long[wanted];
            foundDemand = new long[wanted];
            foundValue = new double[wanted];
        }
        Mapping mapping = problem.mapping();
        if (wanted > 0 && mapping.memberCount(terminal) == 0) {
            offerSite(terminal, mapping.requiredSite(terminal));
        } else if (wanted > 0) {
            if (mapping.unserved() != ReducedScenario.UNASSIGNED) {
                offer(
                        mapping.unserved(),
                        problem.cost(terminal, mapping.unserved()),
                        problem.demand(terminal, mapping.unserved()));
            }
            search(terminal);
        }
        return found;
    }

    public final int concentrator(int rank) {
        return foundConcentrator[rank];
    }

    public final long cost(int rank) {
        return foundCost[rank];
    }

    public final long demand(int rank) {
        return foundDemand[rank];
    }

    public final double value(int rank) {
        return foundValue[rank];
    }

    /** Offers every link of the terminal to a site that may be worth no more than the {@link #ceiling}. */
    abstract void search(int terminal);

    abstract void changed(int concentrator);

    final double ceiling() {
        return ceiling;
    }

    /** Offers a site of the network at each of its sizes. */
    final void offerSite(int terminal, int site) {
        Mapping mapping = problem.mapping();
        for (int size = mapping.firstOfSite(site); size < mapping.firstOfSite(site + 1); size++) {
            long cost = problem.cost(terminal, size);
            if (cost != ReducedScenario.NO_LINK) {
                offer(size, cost, problem.demand(terminal, size));
            }
        }
    }

    final void offer(int concentrator, long cost, long demand) {
        double value = (double) cost + price[concentrator] * (double) demand;
        if (value > ceiling || cost == ReducedScenario.NO_LINK || demand > room[concentrator]) {
            return;
        }
        if (found == wanted && !precedes(value, concentrator, found - 1)) {
            return;
        }
        int rank = found < wanted ? found++ : found - 1;
        for (; rank > 0 && precedes(value, concentrator, rank - 1); rank--) {
            foundConcentrator[rank] = foundConcentrator[rank - 1];
            foundCost[rank] = foundCost[rank - 1];
            foundDemand[rank] = foundDemand[rank - 1];
            foundValue[rank] = foundValue[rank - 1];
        }
        foundConcentrator[rank] = concentrator;
        foundCost[rank] = cost;
        foundDemand[rank] = demand;
        foundValue[rank] = value;
        if (found == wanted) {
            ceiling = foundValue[found - 1];
        }
    }

    private boolean precedes(double value, int concentrator, int rank) {
        return value < foundValue[rank] || (value == foundValue[rank] && concentrator < foundConcentrator[rank]);
    }
}

package org.hubplan.solver.periods.bound;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import java.util.Arrays;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.jspecify.annotations.Nullable;

/** What the branches above a node leave open. */
final class Latitude {
    /** Per link: its cost; infinite where it is ruled out. */
    final double[] cost;

    /** Per client: the one link that it has left, or {@link CoreLinks#NONE}. */
    final int[] fixedLink;

    /** Per cell, both ends included. Choice 0 is to be off. */
    final int[] lowestLevel;

    final int[] highestLevel;
    final int[] lowestChoice;
    final int[] highestChoice;

    /** Per cell: whether it has a client's fixed link. */
    final boolean[] hasFixed;

    /** Per period and option: what a knapsack may hold, and the same as a term of the cover. */
    final long[][] capacity;

    final double[][] room;

    private final DualLayout layout;
    private final CoreLinks core;
    private final Horizon horizon;
    private boolean leavesCore;

    Latitude(DualLayout layout) {
        this.layout = layout;
        core = layout.core;
        capacity = core.horizon.capacity.clone();
        room = layout.room.clone();
        horizon = core.horizon;
        cost = new double[core.links];
        fixedLink = new int[horizon.clients];
        hasFixed = new boolean[horizon.cells()];
        lowestLevel = new int[horizon.cells()];
        highestLevel = new int[horizon.cells()];
        lowestChoice = new int[horizon.cells()];
        highestChoice = new int[horizon.cells()];
    }

    /** Takes this share of a typical demand off each capacity, but little off a small one. No bound holds after that. */
    void holdBack(double share) {
        for (int period = 0; period < horizon.periods; period++) {
            double most = share * horizon.typicalDemand[period];
            double total = layout.totalDemand[period];
            capacity[period] = Arrays.stream(horizon.capacity[period])
                    .map(own -> own - (long) Math.min(most, ClimbParameters.DEFAULT.mostHeldBack() * (double) own))
                    .toArray();
            room[period] = Arrays.stream(capacity[period])
                    .mapToDouble(own -> Math.min(total, (double) own))
                    .toArray();
        }
    }

    /** Returns false if some client is left without a link. */
    boolean set(@Nullable Branch last) {
        System.arraycopy(core.cost, 0, cost, 0, cost.length);
        Arrays.fill(fixedLink, NONE);
        Arrays.fill(hasFixed, false);
        leavesCore = false;
        Arrays.fill(lowestLevel, 0);
        Arrays.fill(lowestChoice, 0);
        for (int cell = 0; cell < highestLevel.length; cell++) {
            int site = cell % horizon.sites;
            highestLevel[cell] = horizon.tariff.price[site].length - 1;
            highestChoice[cell] = horizon.firstOption[site + 1] - horizon.firstOption[site];
        }
        for (Branch branch = last; branch != null; branch = branch.parent()) {
            switch (branch.kind()) {
                case LEVEL -> narrow(branch, lowestLevel, highestLevel);
                case CHOICE -> narrow(branch, lowestChoice, highestChoice);
                case LINK -> decideLink(branch.subject(), branch.holds());
            }
        }
        for (int cell = 0; cell < highestChoice.length; cell++) {
            for (int slot = core.inbound.first[cell];
                    highestChoice[cell] == 0 && slot < core.inbound.first[cell + 1];
                    slot++) {
                cost[core.inbound.item[slot]] = Double.POSITIVE_INFINITY;
            }
        }
        for (int client = 0; client < fixedLink.length; client++) {
            if (!settle(client)) {
                return false;
            }
        }
        // A site is in use only if it has a client.
        for (int cell = 0; cell < highestChoice.length; cell++) {
            highestChoice[cell] = leavesCore || hasLink(cell) ? highestChoice[cell] : 0;
        }
        return true;
    }

    boolean allows(int link) {
        return cost[link] < Double.POSITIVE_INFINITY;
    }

    private static void narrow(Branch branch, int[] lowest, int[] highest) {
        int cell = branch.subject();
        if (branch.holds()) {
            lowest[cell] = Math.max(lowest[cell], branch.threshold());
        } else {
            highest[cell] = Math.min(highest[cell], branch.threshold() - 1);
        }
    }

    private void decideLink(int link, boolean used) {
        int client = core.client[link];
        for (int other = core.first[client]; other < core.first[client + 1]; other++) {
            cost[other] = (other == link) == used ? cost[other] : Double.POSITIVE_INFINITY;
        }
        fixedLink[client] = used ? link : fixedLink[client];
    }

    private boolean settle(int client) {
        int left = 0;
        int last = NONE;
        for (int link = core.first[client]; link < core.first[client + 1] && left < 2; link++) {
            left += allows(link) ? 1 : 0;
            last = allows(link) ? link : last;
        }
        if (fixedLink[client] == NONE && core.elsewhere[client] < Double.POSITIVE_INFINITY) {
            leavesCore = true;
            return true;
        }
        if (left == 1) {
            fixedLink[client] = last;
            int cell = core.cell(last);
            if (cell != NONE) {
                hasFixed[cell] = true;
                lowestChoice[cell] = Math.max(1, lowestChoice[cell]);
            }
        }
        return left > 0;
    }

    private boolean hasLink(int cell) {
        for (int slot = core.inbound.first[cell]; slot < core.inbound.first[cell + 1]; slot++) {
            if (allows(core.inbound.item[slot])) {
                return true;
            }
        }
        return false;
    }
}

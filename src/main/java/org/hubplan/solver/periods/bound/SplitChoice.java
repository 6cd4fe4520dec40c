package org.hubplan.solver.periods.bound;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Tariff;
import org.hubplan.solver.periods.horizon.Timeline;
import org.jspecify.annotations.Nullable;

/** Chooses how to split the node that a dual has just climbed: on its sites while any is in doubt, and then on links. */
public final class SplitChoice {
    private static final double SETTLED = ClimbParameters.DEFAULT.settled();

    private final CoreLinks core;
    private final Horizon horizon;
    private final Latitude latitude;
    private final Averages averages;
    private @Nullable Branch parent;
    private @Nullable Branch best;
    private double bestScore;

    public SplitChoice(ProgrammeDual dual) {
        core = dual.layout.core;
        horizon = core.horizon;
        latitude = dual.latitude;
        averages = dual.averages;
    }

    /** The likelier side of a split; null where nothing in the core is left open. */
    public @Nullable Branch split(@Nullable Branch node) {
        parent = node;
        best = null;
        bestScore = Double.NEGATIVE_INFINITY;
        forEachDoubt(this::weigh);
        if (best == null) {
            weighLinks();
        }
        if (best == null) {
            forEachSplit(-1, this::weigh);
        }
        return best;
    }

    /** The one programme of a node that cannot be split; null if a client can only go outside the core. */
    public @Nullable Timeline onlyProgramme() {
        Timeline programme = Timeline.empty(horizon);
        for (int client = 0; client < horizon.clients; client++) {
            if (latitude.fixedLink[client] == NONE) {
                return null;
            }
            programme.site[client] = core.site[latitude.fixedLink[client]];
        }
        for (int cell = 0; cell < horizon.cells(); cell++) {
            int choice = latitude.lowestChoice[cell];
            programme.option[cell] =
                    choice == 0 ? Timeline.OFF : horizon.firstOption[cell % horizon.sites] + choice - 1;
        }
        return programme;
    }

    /** Whether some programme of the node may have another home for the terminal than this one has. */
    public boolean mayDiffer(int terminal, Timeline other) {
        for (int[] homes : horizon.ties.homeClient) {
            int client = homes[terminal];
            int fixed = client == NONE ? NONE : latitude.fixedLink[client];
            if (client != NONE && (fixed == NONE || core.site[fixed] != other.site[client])) {
                return true;
            }
        }
        return false;
    }

    /** Takes the side on which a split holds, the share of that, and about the cost that hangs on it. */
    interface SplitConsumer {
        void accept(Branch side, double share, double stake);
    }

    void forEachDoubt(SplitConsumer action) {
        forEachSplit(SETTLED, action);
    }

    private void forEachSplit(double leastDoubt, SplitConsumer action) {
        Tariff tariff = horizon.tariff;
        for (int cell = 0; cell < horizon.cells(); cell++) {
            int period = cell / horizon.sites;
            int site = cell % horizon.sites;
            double[] price = tariff.price[site];
            for (int level = latitude.lowestLevel[cell] + 1;
                    leastDoubt >= 0 && level <= latitude.highestLevel[cell];
                    level++) {
                double stake = (price[level] - price[level - 1])
                        * tariff.spendRate[0]
                        * (1 + ClimbParameters.DEFAULT.laterStake() * period);
                offer(Branch.Kind.LEVEL, cell, level, leastDoubt, stake, action);
            }
            for (int choice = latitude.lowestChoice[cell] + 1; choice <= latitude.highestChoice[cell]; choice++) {
                int option = horizon.firstOption[site] + choice - 1;
                double stake = Math.abs(
                        tariff.running[period][option] - (choice == 1 ? 0 : tariff.running[period][option - 1]));
                // A cell that is free to run needs no decision until its links have theirs.
                if (leastDoubt < 0 || stake > 0 || choice > 1 || core.rows.of[period].count > 0) {
                    offer(Branch.Kind.CHOICE, cell, choice, leastDoubt, 1 + stake, action);
                }
            }
        }
    }

    private void offer(
            Branch.Kind kind, int cell, int threshold, double leastDoubt, double stake, SplitConsumer action) {
        double share = averages.atLeast(kind, cell, threshold);
        if (Math.min(share, 1 - share) > leastDoubt) {
            action.accept(new Branch(kind, cell, threshold, true, parent), share, stake);
        }
    }

    private void weigh(Branch side, double share, double stake) {
        double score = Math.min(share, 1 - share) * stake;
        if (score > bestScore) {
            bestScore = score;
            best = share > 0.5 ? side : side.opposite();
        }
    }

    /** Where no link is in doubt, one that is taken is split all the same, to list the programmes next to the node's. */
    private void weighLinks() {
        for (int link = 0; link < core.links; link++) {
            int client = core.client[link];
            if (latitude.fixedLink[client] == NONE && latitude.allows(link)) {
                double share = averages.ofLink(link);
                double weight = 1 + (double) core.demand[link] / horizon.typicalDemand[horizon.periodOf[client]];
                double score = Math.min(share, 1 + SETTLED - share) * weight;
                if (score > bestScore) {
                    bestScore = score;
                    best = new Branch(Branch.Kind.LINK, link, 0, share > 0.5, parent);
                }
            }
        }
    }
}

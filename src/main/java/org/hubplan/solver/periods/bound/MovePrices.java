package org.hubplan.solver.periods.bound;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import java.util.Arrays;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Ties;

/**
 * The moves in the relaxation. Whatever shares from 0 to 1 a tie's pairs have, that of the site which is left less that
 * of the site which is reached is at most 1 for a move and 0 otherwise, so charging that much of a move keeps the bound
 * valid. Links outside the core have share 0. To be left unserved is no move, so it earns the tie's highest share.
 *
 * <p>Few pairs ever get a share, so only those count whose earlier link has been taken.
 */
final class MovePrices {
    /** Per period: what a move costs, with the multiplier of its limit. */
    final double[] price;

    /** The pairs that count. */
    final int[] live;

    int liveCount;

    private final DualLayout layout;
    private final CoreLinks core;
    private final Horizon horizon;
    private final Ties ties;
    private final boolean[] isLive;
    private final boolean anyUnserved;

    /** Per tie: its pair with the highest share above 0. */
    private final int[] highest;

    /** Per period: about the price, and never 0. A share's slope is given as if that were the price. */
    private final double[] scale;

    MovePrices(DualLayout layout) {
        this.layout = layout;
        core = layout.core;
        horizon = core.horizon;
        ties = horizon.ties;
        price = new double[horizon.periods];
        scale = new double[horizon.periods];
        live = new int[layout.tie.length];
        isLive = new boolean[live.length];
        anyUnserved = Arrays.stream(layout.unservedLink).anyMatch(link -> link != NONE);
        highest = new int[anyUnserved ? ties.count() : 0];
    }

    /** Before a climb. Sets the strides of the shares, from those in units of cost. */
    void start(double[] multiplier, double[] stride, double[] costStride) {
        double typical = Arrays.stream(multiplier, 0, horizon.clients)
                .map(Math::abs)
                .average()
                .orElse(0);
        for (int period = 0; period < scale.length; period++) {
            scale[period] = Math.max(priceIn(period, multiplier), 1 + typical / 20);
        }
        liveCount = 0;
        for (int pair = 0; pair < live.length; pair++) {
            int index = layout.firstPair + pair;
            double own = scale[periodOf(pair)] * ties.weight[layout.tie[pair]];
            stride[index] = costStride[index] / (own * own);
            isLive[pair] = false;
            if (multiplier[index] > 0) {
                wake(pair);
            }
        }
    }

    /** Takes the moves off the links' profits. */
    void charge(double[] multiplier, double[] profit) {
        Arrays.setAll(price, period -> priceIn(period, multiplier));
        for (int link = 0; price[0] > 0 && link < core.movesFromToday.length; link++) {
            profit[link] -= price[0] * core.movesFromToday[link];
        }
        Arrays.fill(highest, NONE);
        for (int index = 0; index < liveCount; index++) {
            int pair = live[index];
            double share = multiplier[layout.firstPair + pair];
            if (share > 0) {
                int tie = layout.tie[pair];
                double amount = share * price[periodOf(pair)] * ties.weight[tie];
                profit[layout.charged[pair]] -= amount;
                profit[layout.refunded[pair]] += amount;
                if (anyUnserved && (highest[tie] == NONE || share > multiplier[layout.firstPair + highest[tie]])) {
                    highest[tie] = pair;
                }
            }
        }
        for (int tie = 0; tie < highest.length; tie++) {
            int unserved = layout.unservedLink[ties.after[tie]];
            if (highest[tie] != NONE && unserved != NONE) {
                int pair = highest[tie];
                profit[unserved] += multiplier[layout.firstPair + pair] * price[periodOf(pair)] * ties.weight[tie];
            }
        }
    }

    /** Fills in the slopes of the shares and of the limits on moves. */
    void slopes(double[] multiplier, RelaxedProgramme solution, double[] subgradient) {
        int moves = layout.firstMoves;
        for (int period = 0; period < horizon.periods; period++) {
            subgradient[moves + period] = -(double) horizon.mostMoves[period];
        }
        for (int index = 0; index < solution.takenCount; index++) {
            int link = solution.taken[index];
            subgradient[moves] += link < core.movesFromToday.length ? core.movesFromToday[link] : 0;
            for (int pair = layout.pairsOf[link]; pair < layout.pairsOf[link + 1]; pair++) {
                wake(pair);
            }
        }
        for (int index = 0; index < solution.elsewhereCount; index++) {
            subgradient[moves] += ties.movesFromToday(solution.elsewhere[index], NONE);
        }
        for (int index = 0; index < liveCount; index++) {
            int pair = live[index];
            int tie = layout.tie[pair];
            int net = solution.uses[layout.charged[pair]] - solution.uses[layout.refunded[pair]];
            if (anyUnserved) {
                int unserved = layout.unservedLink[ties.after[tie]];
                // Where all shares are 0, whichever rose would be the highest.
                boolean counts = highest[tie] == pair || (highest[tie] == NONE && net > 0);
                net -= counts && unserved != NONE ? solution.uses[unserved] : 0;
            }
            int period = periodOf(pair);
            subgradient[layout.firstPair + pair] = net * scale[period] * ties.weight[tie];
            subgradient[moves + period] += net * multiplier[layout.firstPair + pair] * ties.weight[tie];
        }
    }

    private double priceIn(int period, double[] multiplier) {
        return horizon.tariff.moveCost[period] + multiplier[layout.firstMoves + period];
    }

    private int periodOf(int pair) {
        return horizon.periodOf[ties.after[layout.tie[pair]]];
    }

    private void wake(int pair) {
        if (!isLive[pair]) {
            isLive[pair] = true;
            live[liveCount++] = pair;
        }
    }
}

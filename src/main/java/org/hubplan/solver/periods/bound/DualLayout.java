package org.hubplan.solver.periods.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Ties;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;

/**
 * Where each multiplier stands: one for each client, each period's moves, each period's budget, each side row, and each
 * <b>pair</b>, which is the two links of a tie to one site. A pair's multiplier is the share of a move that the later
 * link pays and the earlier one gets back. Immutable.
 */
public final class DualLayout {
    private static final ClimbParameters TUNING = ClimbParameters.DEFAULT;

    public final CoreLinks core;

    final int firstMoves;
    final int firstBudget;
    final int firstRow;
    final int firstPair;
    final int size;

    /** The pairs of which a link is the later one run from its entry up to the next link's. */
    final int[] pairsOf;

    /** Per pair. */
    final int[] earlierLink;

    final int[] laterLink;
    final int[] tie;

    /** Per client: its link that leaves it unserved, or {@link CoreLinks#NONE}. */
    final int[] unservedLink;

    /** Per period: the rows in which a link outside the core may have a negative term, and that per unit of demand. */
    final int[][] rebateRow;

    final long[][] rebate;

    /** Per client of a period with rebates: its highest demand on any link. */
    final long[] mostDemand;

    private final Horizon horizon;

    public DualLayout(CoreLinks core, Effort effort) {
        this.core = core;
        horizon = core.horizon;
        pairsOf = new int[core.links + 1];
        IntStream.Builder ends = IntStream.builder();
        findPairs(ends, effort);
        int[] found = ends.build().toArray();
        int pairs = pairsOf[core.links];
        earlierLink = IntStream.range(0, pairs).map(pair -> found[3 * pair]).toArray();
        laterLink = IntStream.range(0, pairs).map(pair -> found[3 * pair + 1]).toArray();
        tie = IntStream.range(0, pairs).map(pair -> found[3 * pair + 2]).toArray();
        unservedLink = IntStream.range(0, horizon.clients)
                .map(client -> core.find(client, CoreLinks.NONE))
                .toArray();
        firstMoves = horizon.clients;
        firstBudget = firstMoves + horizon.periods;
        firstRow = firstBudget + horizon.periods;
        firstPair = firstRow + core.rows.count();
        size = firstPair + pairs;
        rebateRow = new int[horizon.periods][];
        rebate = new long[horizon.periods][];
        mostDemand = new long[horizon.clients];
        for (int period = 0; period < horizon.periods; period++) {
            findRebates(period, effort);
        }
    }

    /** The number of multipliers. */
    public int size() {
        return size;
    }

    /** Each client is worth its cheapest link. */
    public double[] firstMultipliers() {
        double[] multiplier = new double[size];
        for (int client = 0; client < horizon.clients; client++) {
            multiplier[client] = core.first[client] == core.first[client + 1] ? 0 : core.cost[core.first[client]];
        }
        return multiplier;
    }

    public ShadowPrices shadowPrices(double[] multiplier) {
        return new ShadowPrices(
                Arrays.copyOfRange(multiplier, firstMoves, firstBudget),
                Arrays.copyOfRange(multiplier, firstBudget, firstRow));
    }

    /** The multipliers of a narrower core, in this layout. */
    public double[] carriedOver(DualLayout from, double[] old) {
        double[] multiplier = new double[size];
        System.arraycopy(old, 0, multiplier, 0, firstRow);
        for (int period = 0; period < horizon.periods; period++) {
            RowPrices prices =
                    new RowPrices(from.core.rows.of[period], old, from.firstRow + from.core.rows.firstRow[period]);
            SideRows rows = core.rows.of[period];
            for (int row = 0; row < rows.count; row++) {
                multiplier[firstRow + core.rows.firstRow[period] + row] = prices.of(rows.key[row]);
            }
        }
        for (int pair = 0; pair < from.tie.length; pair++) {
            if (old[from.firstPair + pair] > 0) {
                int link = core.find(from.core.client[from.laterLink[pair]], from.core.site[from.laterLink[pair]]);
                for (int own = pairsOf[link]; own < pairsOf[link + 1]; own++) {
                    multiplier[firstPair + own] += tie[own] == from.tie[pair] ? old[from.firstPair + pair] : 0;
                }
            }
        }
        return multiplier;
    }

    /** How far each multiplier steps for a unit of its subgradient; a pair's in units of cost. */
    double[] strides() {
        double[] stride = new double[size];
        for (int client = 0; client < horizon.clients; client++) {
            int period = horizon.periodOf[client];
            double demand = (double) horizon.problem(period).leastDemand(client - horizon.firstClient[period]);
            stride[client] = 1 - TUNING.demandWeight() + TUNING.demandWeight() * demand / horizon.typicalDemand[period];
        }
        double price = horizon.tariff.typicalPrice();
        for (int period = 0; period < horizon.periods; period++) {
            double clients = horizon.firstClient[period + 1] - horizon.firstClient[period];
            stride[firstMoves + period] = TUNING.movesStride() / Math.sqrt(clients);
            stride[firstBudget + period] = TUNING.budgetStride() / (price * price * Math.sqrt(horizon.sites));
            SideRows rows = core.rows.of[period];
            for (int row = 0; row < rows.count; row++) {
                double typical = rows.typicalCoefficient[row];
                stride[firstRow + core.rows.firstRow[period] + row] =
                        TUNING.rowStride() / (typical * typical * Math.sqrt(rows.termCount[row]));
            }
        }
        Arrays.fill(stride, firstPair, size, TUNING.pairStride());
        return stride;
    }

    private void findPairs(IntStream.Builder ends, Effort effort) {
        Ties ties = horizon.ties;
        for (int link = 0; link < core.links; link++) {
            int client = core.client[link];
            pairsOf[link + 1] = pairsOf[link];
            for (int slot = ties.ofClient.first[client]; slot < ties.ofClient.first[client + 1]; slot++) {
                int each = ties.ofClient.item[slot];
                int earlier = ties.after[each] == client && core.site[link] >= 0
                        ? sameSite(ties.before[each], link)
                        : CoreLinks.NONE;
                if (earlier != CoreLinks.NONE) {
                    ends.add(earlier).add(link).add(each);
                    pairsOf[link + 1]++;
                }
            }
            effort.spend(40);
        }
    }

    /** Tied clients mostly have their links in the same order. */
    private int sameSite(int client, int link) {
        int guess = core.first[client] + link - core.first[core.client[link]];
        return guess < core.first[client + 1] && core.site[guess] == core.site[link]
                ? guess
                : core.find(client, core.site[link]);
    }

    private void findRebates(int period, Effort effort) {
        AssignmentProblem problem = horizon.problem(period);
        SideLimits limits = problem.generousSideLimits();
        SideRows rows = core.rows.of[period];
        Map<Long, Long> byKey = new HashMap<>();
        Terms terms = new Terms();
        for (int option = 0; option < problem.concentrators(); option++) {
            if (limits.ofRebate(option, terms).size() > 1) {
                throw new IllegalStateException("The bound allows for one rebate a link");
            } else if (terms.size() == 1) {
                byKey.merge(terms.row(0), terms.coefficient(0), Math::min);
            }
        }
        int[] own = IntStream.range(0, byKey.isEmpty() ? 0 : rows.count)
                .filter(row -> byKey.containsKey(rows.key[row]))
                .toArray();
        rebate[period] = Arrays.stream(own)
                .mapToLong(row -> byKey.getOrDefault(rows.key[row], 0L))
                .toArray();
        rebateRow[period] = Arrays.stream(own)
                .map(row -> firstRow + core.rows.firstRow[period] + row)
                .toArray();
        for (int index = 0; own.length > 0 && index < problem.terminals(); index++) {
            int terminal = index;
            mostDemand[horizon.firstClient[period] + terminal] = IntStream.range(
                            0, problem.hasLinkDemands() ? problem.concentrators() : 0)
                    .filter(option -> problem.cost(terminal, option) != AssignmentProblem.NO_LINK)
                    .mapToLong(option -> problem.demand(terminal, option))
                    .max()
                    .orElse(problem.leastDemand(terminal));
            effort.spend(problem.hasLinkDemands() ? 20L * problem.concentrators() : 20);
        }
    }
}

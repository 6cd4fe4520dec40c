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
 * Where each multiplier stands: one for each client; for each period's moves, budget and <b>cover</b>; for each side row;
 * and for each <b>pair</b>, which is the two links of a tie to one site. A pair's multiplier is the share of a move that
 * the earlier link is charged and the later one gets back.
 *
 * <p>The cover says that the sites in use have room for all demand that is served. That follows from the knapsacks, but
 * its price keeps what capacity is worth everywhere out of the clients' multipliers, and so keeps far links from seeming
 * profitable. Immutable.
 */
public final class DualLayout {
    private static final ClimbParameters TUNING = ClimbParameters.DEFAULT;

    public final CoreLinks core;

    final int firstMoves;
    final int firstBudget;
    final int firstCover;
    final int firstRow;
    final int firstPair;
    final int size;

    /** The pairs of which a link is the earlier one run from its entry up to the next link's. */
    final int[] pairsOf;

    /** Per pair: its later link, its earlier one, and its tie. */
    final int[] refunded;

    final int[] charged;
    final int[] tie;

    /** Per client: its link that leaves it unserved, or {@link CoreLinks#NONE}. */
    final int[] unservedLink;

    /** Per period: the rows in which a link outside the core may have a negative term, and that per unit of demand. */
    final int[][] rebateRow;

    final long[][] rebate;

    /** Per client of a period with rebates: its highest demand on any link. */
    final long[] mostDemand;

    /** The cover's terms: per client its least demand, per period their sum, and per period and option its room. */
    final double[] demand;

    final double[] totalDemand;
    final double[][] room;

    private final Horizon horizon;

    public DualLayout(CoreLinks core, Effort effort) {
        this.core = core;
        horizon = core.horizon;
        pairsOf = new int[core.links + 1];
        IntStream.Builder ends = IntStream.builder();
        findPairs(ends, effort);
        int[] found = ends.build().toArray();
        int pairs = pairsOf[core.links];
        refunded = IntStream.range(0, pairs).map(pair -> found[3 * pair]).toArray();
        charged = IntStream.range(0, pairs).map(pair -> found[3 * pair + 1]).toArray();
        tie = IntStream.range(0, pairs).map(pair -> found[3 * pair + 2]).toArray();
        unservedLink = IntStream.range(0, horizon.clients)
                .map(client -> core.find(client, CoreLinks.NONE))
                .toArray();
        firstMoves = horizon.clients;
        firstBudget = firstMoves + horizon.periods;
        firstCover = firstBudget + horizon.periods;
        firstRow = firstCover + horizon.periods;
        firstPair = firstRow + core.rows.count();
        size = firstPair + pairs;
        rebateRow = new int[horizon.periods][];
        rebate = new long[horizon.periods][];
        demand = new double[horizon.clients];
        totalDemand = new double[horizon.periods];
        room = new double[horizon.periods][];
        mostDemand = new long[horizon.clients];
        for (int period = 0; period < horizon.periods; period++) {
            findRebates(period, effort);
            AssignmentProblem problem = horizon.problem(period);
            for (int own = 0; own < problem.terminals(); own++) {
                demand[horizon.firstClient[period] + own] = (double) problem.leastDemand(own);
                totalDemand[period] += (double) problem.leastDemand(own);
            }
            double total = totalDemand[period];
            room[period] = Arrays.stream(horizon.capacity[period])
                    .mapToDouble(capacity -> Math.min(total, (double) capacity))
                    .toArray();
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
                Arrays.copyOfRange(multiplier, firstBudget, firstCover));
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
                int link = core.find(from.core.client[from.charged[pair]], from.core.site[from.charged[pair]]);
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
            stride[client] =
                    1 - TUNING.demandWeight() + TUNING.demandWeight() * demand[client] / horizon.typicalDemand[period];
        }
        double price = horizon.tariff.typicalPrice();
        for (int period = 0; period < horizon.periods; period++) {
            double clients = horizon.firstClient[period + 1] - horizon.firstClient[period];
            stride[firstMoves + period] = TUNING.movesStride() / Math.sqrt(clients);
            stride[firstBudget + period] = TUNING.budgetStride() / (price * price * Math.sqrt(horizon.sites));
            double capacity = Math.max(1, Arrays.stream(room[period]).average().orElse(1));
            stride[firstCover + period] = TUNING.coverStride() / (capacity * capacity * Math.sqrt(horizon.sites));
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
                int later = ties.before[each] == client && core.site[link] >= 0
                        ? sameSite(ties.after[each], link)
                        : CoreLinks.NONE;
                if (later != CoreLinks.NONE) {
                    ends.add(later).add(link).add(each);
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

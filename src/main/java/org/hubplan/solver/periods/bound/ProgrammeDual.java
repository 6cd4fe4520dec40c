package org.hubplan.solver.periods.bound;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;
import static org.hubplan.solver.periods.horizon.Timeline.OFF;

import java.util.Arrays;
import org.hubplan.solver.lagrange.LagrangianDual;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of a programme. "Each client exactly once", the moves, the budgets and the side rows are
 * priced, which leaves a shortest path over knapsacks for each site. A client may also go outside the core at the least
 * that this can cost, so the bound holds for all links. One instance serves one thread.
 */
public final class ProgrammeDual implements LagrangianDual {
    /** Of the sum of all terms' sizes: more than adding them up can lose. */
    private static final double ROUNDING = 1e-12;

    public final DualLayout layout;

    /** Of the last climb. */
    public final Averages averages;

    final Latitude latitude;

    private final CoreLinks core;
    private final Horizon horizon;
    private final double[] profit;
    private final SiteEarnings earnings;
    private final MovePrices moves;
    private final RelaxedProgramme solution;
    private final double[] costStride;
    private final double[] stride;
    private final VolumeAscent ascent;

    /** Per period: the index of the rebate that is worth most. */
    private final int[] bestRebate;

    private double magnitude;
    private boolean optimal;
    private int activePairs;
    private @Nullable Timeline whole;

    public ProgrammeDual(DualLayout layout, Effort effort) {
        this.layout = layout;
        core = layout.core;
        horizon = core.horizon;
        profit = new double[core.links];
        latitude = new Latitude(layout);
        earnings = new SiteEarnings(layout, latitude, profit);
        moves = new MovePrices(layout);
        solution = new RelaxedProgramme(core);
        averages = new Averages(core);
        bestRebate = new int[horizon.periods];
        costStride = layout.strides();
        stride = costStride.clone();
        ascent = new VolumeAscent(this, stride);
        Arrays.fill(ascent.lowest, horizon.clients, layout.size, 0);
        Arrays.fill(ascent.highest, layout.firstPair, layout.size, 1);
        effort.spend(10L * core.links + 20L * layout.size);
    }

    /**
     * Improves the multipliers in place, and returns the least cost of any programme under a branch.
     *
     * @param cutoff ends the climb once the bound is above it
     */
    public long climb(
            @Nullable Branch branch,
            double[] multiplier,
            long cutoff,
            double aim,
            VolumeAscent.Pace pace,
            Effort effort) {
        whole = null;
        averages.clear();
        effort.spend(4L * core.links + 4L * layout.size);
        if (!latitude.set(branch)) {
            return Long.MAX_VALUE;
        }
        moves.start(multiplier, stride, costStride);
        activePairs = -1;
        magnitude = 0;
        return roundUp(ascent.climb(multiplier, cutoff, aim, pace, effort));
    }

    public double lastAim() {
        return ascent.lastAim();
    }

    /** The last relaxed solution of the last climb that gave each client one link. It may break other limits. */
    public @Nullable Timeline whole() {
        return whole;
    }

    @Override
    public double evaluate(double[] multiplier, double[] subgradient, Effort effort) {
        optimal = false;
        for (int client = 0; client < horizon.clients; client++) {
            double worth = multiplier[client];
            for (int link = core.first[client]; link < core.first[client + 1]; link++) {
                profit[link] = worth - latitude.cost[link];
            }
        }
        moves.charge(multiplier, profit);
        solution.clear();
        double bound = clients(multiplier) - limits(multiplier);
        earnings.setMultipliers(multiplier);
        for (int site = 0; site < horizon.sites; site++) {
            double own = earnings.solve(site);
            if (own == Double.POSITIVE_INFINITY) {
                return own;
            }
            bound += own;
            magnitude = Math.max(magnitude, Math.abs(own));
            for (int period = 0; period < horizon.periods; period++) {
                earnings.report(site, period, solution);
            }
            effort.spend(earnings.ticks);
            earnings.ticks = 0;
        }
        slopes(multiplier, subgradient);
        effort.spend(core.links + 15L * (horizon.clients + moves.liveCount) + 5L * core.rows.count());
        return bound;
    }

    @Override
    public boolean isOptimal() {
        return optimal;
    }

    @Override
    public void accumulate(double weight) {
        averages.add(solution, weight);
    }

    @Override
    public long roundUp(double bound) {
        return (long) Math.ceil(bound - ROUNDING * magnitude);
    }

    /** The clients' multipliers, less what each gains by a link that no site has a say in. */
    private double clients(double[] multiplier) {
        double sum = 0;
        double size = 0;
        for (int period = 0; period < horizon.periods; period++) {
            double rebate = chooseRebate(period, multiplier);
            SideRows rows = core.rows.of[period];
            for (int client = horizon.firstClient[period]; client < horizon.firstClient[period + 1]; client++) {
                sum += multiplier[client];
                size += Math.abs(multiplier[client]);
                int link = layout.unservedLink[client];
                if (link != NONE) {
                    int offset = layout.firstRow + core.rows.firstRow[period];
                    double gain = profit[link]
                            + multiplier[layout.firstCover + period] * layout.demand[client]
                            - (rows.count == 0 ? 0 : rows.priceOf(core.rows.linkColumn(link, OFF), multiplier, offset));
                    if (gain > 0 || latitude.fixedLink[client] == link) {
                        sum -= gain;
                        solution.take(link);
                    }
                }
                if (multiplier[client] + rebate * (double) layout.mostDemand[client] > core.elsewhere[client]) {
                    sum -= goElsewhere(client, multiplier[client] + rebate * (double) layout.mostDemand[client]);
                }
            }
        }
        magnitude = Math.max(magnitude, size);
        return sum;
    }

    private double goElsewhere(int client, double worth) {
        double gain = worth - core.elsewhere[client] - moves.price[0] * horizon.ties.movesFromToday(client, NONE);
        if (gain <= 0 || latitude.fixedLink[client] != NONE) {
            return 0;
        }
        solution.elsewhere[solution.elsewhereCount++] = client;
        return gain;
    }

    /** The most that the side rows pay a link for each unit of its demand. */
    private double chooseRebate(int period, double[] multiplier) {
        double most = 0;
        bestRebate[period] = NONE;
        for (int index = 0; index < layout.rebateRow[period].length; index++) {
            double paid = -multiplier[layout.rebateRow[period][index]] * (double) layout.rebate[period][index];
            bestRebate[period] = paid > most ? index : bestRebate[period];
            most = Math.max(most, paid);
        }
        return most;
    }

    /** What the right-hand sides of the priced limits are worth. */
    private double limits(double[] multiplier) {
        double sum = 0;
        for (int period = 0; period < horizon.periods; period++) {
            sum += multiplier[layout.firstMoves + period] * horizon.mostMoves[period];
            sum += multiplier[layout.firstBudget + period] * budget(period);
            double cover = multiplier[layout.firstCover + period] * layout.totalDemand[period];
            magnitude = Math.max(magnitude, cover);
            sum -= cover;
            SideRows rows = core.rows.of[period];
            for (int row = 0; row < rows.count; row++) {
                sum += multiplier[layout.firstRow + core.rows.firstRow[period] + row] * (double) rows.bound[row];
            }
        }
        magnitude = Math.max(magnitude, Math.abs(sum));
        return sum;
    }

    /** Without a budget the multiplier stays at 0, whatever this is. */
    private double budget(int period) {
        return Double.isInfinite(horizon.tariff.budget[period]) ? 0 : horizon.tariff.budget[period];
    }

    private void slopes(double[] multiplier, double[] subgradient) {
        Arrays.fill(subgradient, 0, horizon.clients, 1);
        System.arraycopy(layout.totalDemand, 0, subgradient, layout.firstCover, horizon.periods);
        for (int index = 0; index < solution.takenCount; index++) {
            int client = core.client[solution.taken[index]];
            subgradient[client]--;
            if (solution.taken[index] == layout.unservedLink[client]) {
                subgradient[layout.firstCover + horizon.periodOf[client]] -= layout.demand[client];
            }
        }
        for (int period = 0, cell = 0; period < horizon.periods; period++) {
            for (int site = 0; site < horizon.sites; site++, cell++) {
                subgradient[layout.firstCover + period] -=
                        solution.option[cell] == OFF ? 0 : latitude.room[period][solution.option[cell]];
            }
        }
        for (int index = 0; index < solution.elsewhereCount; index++) {
            subgradient[solution.elsewhere[index]]--;
        }
        moves.slopes(multiplier, solution, subgradient);
        for (int period = 0; period < horizon.periods; period++) {
            boolean limited = Double.isFinite(horizon.tariff.budget[period]);
            subgradient[layout.firstBudget + period] = limited ? spend(period) - budget(period) : 0;
            subgradient[layout.firstMoves + period] *= horizon.mostMoves[period] == Integer.MAX_VALUE ? 0 : 1;
        }
        if (core.rows.count() > 0) {
            rowSlopes(subgradient);
        }
        if (activePairs != moves.liveCount) {
            activePairs = moves.liveCount;
            ascent.restrictTo(layout.firstPair + activePairs, this::active);
        }
        Timeline programme = solution.toProgramme();
        if (programme != null) {
            whole = programme;
            optimal = true;
            for (int index = 0; optimal && index < layout.firstPair + activePairs; index++) {
                int each = active(index);
                optimal = subgradient[each] == 0
                        || multiplier[each] == (subgradient[each] < 0 ? ascent.lowest : ascent.highest)[each];
            }
        }
    }

    private int active(int index) {
        return index < layout.firstPair ? index : layout.firstPair + moves.live[index - layout.firstPair];
    }

    private double spend(int period) {
        double spend = 0;
        for (int site = 0; site < horizon.sites; site++) {
            int cell = horizon.cell(period, site);
            double[] price = horizon.tariff.price[site];
            spend += price[solution.level[cell]] - (period == 0 ? 0 : price[solution.level[cell - horizon.sites]]);
        }
        return spend;
    }

    private void rowSlopes(double[] subgradient) {
        for (int period = 0; period < horizon.periods; period++) {
            SideRows rows = core.rows.of[period];
            for (int row = 0; row < rows.count; row++) {
                subgradient[layout.firstRow + core.rows.firstRow[period] + row] = -(double) rows.bound[row];
            }
        }
        for (int cell = 0; cell < horizon.cells(); cell++) {
            if (solution.option[cell] != OFF) {
                int period = cell / horizon.sites;
                addColumn(period, core.rows.openingColumn(period, solution.option[cell]), subgradient);
            }
        }
        for (int index = 0; index < solution.takenCount; index++) {
            int link = solution.taken[index];
            int cell = core.cell(link);
            int column = core.rows.linkColumn(link, cell == NONE ? OFF : solution.option[cell]);
            addColumn(horizon.periodOf[core.client[link]], column, subgradient);
        }
        for (int index = 0; index < solution.elsewhereCount; index++) {
            int client = solution.elsewhere[index];
            int period = horizon.periodOf[client];
            if (bestRebate[period] != NONE) {
                subgradient[layout.rebateRow[period][bestRebate[period]]] +=
                        (double) layout.rebate[period][bestRebate[period]] * (double) layout.mostDemand[client];
            }
        }
    }

    private void addColumn(int period, int column, double[] subgradient) {
        SideRows rows = core.rows.of[period];
        int offset = layout.firstRow + core.rows.firstRow[period];
        for (int term = rows.count == 0 ? 0 : rows.firstTerm[column];
                rows.count > 0 && term < rows.firstTerm[column + 1];
                term++) {
            subgradient[offset + rows.row[term]] += (double) rows.coefficient[term];
        }
    }
}

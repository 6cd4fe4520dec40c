package org.hubplan.solver.annealing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing of an assignment on a graph. Limits may be broken at a penalty that rises as the temperature falls,
 * around prices that follow each limit's excess as in the method of multipliers. It runs in stretches, on one thread at
 * a time.
 */
public final class Annealing {
    private static final AnnealingParameters TUNING = AnnealingParameters.DEFAULT;

    private final LinkGraph graph;
    private final PenalisedPlan plan;
    private final Slopes slopes;
    private final SiteMoves siteMoves;
    private final LinkMoves linkMoves;
    private final Proposals proposals;
    private final double scale;
    private final double heat;
    private final boolean strict;
    private final long epochTicks;
    private int epoch;
    private long sinceRefresh = Long.MAX_VALUE / 2;
    private int @Nullable [] best;
    private long bestCost = Long.MAX_VALUE;

    /**
     * How to anneal.
     *
     * @param scale see {@link #scaleOf}
     * @param heat a factor on the first temperature; well under 1 to stay near the start
     * @param ticks how long the cooling takes
     * @param strict whether to drive out the last overloads here, which transfer chains do for less where they can
     */
    public record Cooling(double scale, double heat, long ticks, boolean strict) {}

    /**
     * @param start a link for each terminal
     * @param price per concentrator, of its capacity alone
     */
    public Annealing(
            LinkGraph graph,
            int[] start,
            double[] price,
            RowPrices rowPrices,
            Cooling cooling,
            SplittableRandom random) {
        this.graph = graph;
        scale = cooling.scale();
        heat = cooling.heat();
        strict = cooling.strict();
        epochTicks = Math.max(1, cooling.ticks() / TUNING.epochs());
        Dice dice = new Dice(random);
        plan = new PenalisedPlan(graph, start);
        OpenLinks open = new OpenLinks(plan);
        slopes = new Slopes(plan, rowPrices.after(price, graph.concentrators, graph.rows()));
        siteMoves = new SiteMoves(plan, open, dice);
        proposals = new Proposals(plan, open, dice);
        linkMoves = new LinkMoves(plan, proposals, dice);
    }

    /**
     * What a terminal of this plan typically pays above its cheapest link, opening costs included. The dearest few count
     * as the next dearest, so that stand-ins for "no route" do not set the scale.
     */
    public static double scaleOf(LinkGraph graph, int[] linkOf) {
        double[] surplus = new double[linkOf.length];
        boolean[] used = new boolean[graph.concentrators];
        double total = 0;
        for (int terminal = 0; terminal < linkOf.length; terminal++) {
            int link = linkOf[terminal];
            surplus[terminal] = (double) (graph.cost[link]
                    - Arrays.stream(graph.cost, graph.first[terminal], graph.first[terminal + 1])
                            .min()
                            .orElseThrow());
            total += used[graph.concentrator[link]] ? 0 : (double) graph.openingCost[graph.concentrator[link]];
            used[graph.concentrator[link]] = true;
        }
        double[] positive =
                Arrays.stream(surplus).filter(each -> each > 0).sorted().toArray();
        double most = positive.length == 0 ? 0 : TUNING.outlierFactor() * positive[positive.length / 2];
        total += Arrays.stream(positive).map(each -> Math.min(each, most)).sum();
        return total > 0
                ? total / linkOf.length
                : Math.max(1, Arrays.stream(graph.cost).average().orElse(1) * TUNING.emptyScale());
    }

    /** Goes on for about this many ticks, and returns whether it has ended. */
    public boolean advance(long ticks, Effort effort) {
        for (long end = effort.spent() + Math.min(ticks, Long.MAX_VALUE / 2);
                !hasEnded() && effort.spent() < end;
                epoch++) {
            double progress = Math.min(1, (double) epoch / TUNING.epochs());
            double temperature = scale
                    * between(heat * TUNING.firstTemperature(), Math.min(1, heat) * TUNING.lastTemperature(), progress);
            double penalty = (siteMoves.arePossible() ? TUNING.sitingPenalty() : 1)
                    * scale
                    * between(TUNING.firstPenalty(), TUNING.lastPenalty(), progress);
            slopes.adapt(penalty, strict && progress >= TUNING.boostFrom(), scale * TUNING.barrier());
            long siteTicks = siteMoves.arePossible() ? (long) (TUNING.siteShare() * (double) epochTicks) : 0;
            effort.spend(8L * plan.excess.length + siteMoves.wander(siteTicks, TUNING.siteHeat() * temperature));
            sinceRefresh += epochTicks;
            if (sinceRefresh >= TUNING.refreshTicks() * graph.terminals) {
                sinceRefresh = 0;
                effort.spend(proposals.refresh(
                        slopes.price, TUNING.reach() * temperature + TUNING.penaltyReach() * penalty));
            }
            effort.spend(linkMoves.wander(epochTicks - siteTicks, temperature));
            if (strict && plan.isFeasible() && plan.cost() < bestCost) {
                bestCost = plan.cost();
                best = plan.linkOf.clone();
            }
        }
        return hasEnded();
    }

    /** The link of each terminal: in the cheapest plan that a strict annealing met within all limits, or else in the last. */
    public int[] links() {
        return best != null ? best : plan.linkOf.clone();
    }

    /** Per concentrator, and then per side row: the price that its excess has led to. */
    public double[] prices() {
        return slopes.price.clone();
    }

    private boolean hasEnded() {
        return epoch >= TUNING.epochs() * (plan.isFeasible() || !strict ? 1 : 1 + TUNING.overtime());
    }

    private static double between(double first, double last, double progress) {
        return first * StrictMath.pow(last / first, progress);
    }
}

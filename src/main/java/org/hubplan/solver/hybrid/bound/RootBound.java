package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The knapsack bound of a whole problem. Each round climbs on a core of links, certifies the result on a wide graph
 * (a bound over pruned links is no bound), and picks the next core from that graph by penalty.
 */
public final class RootBound {
    private static final int MOST_CORE_LINKS = 800_000;
    private static final int MOST_WIDE_LINKS = 3_000_000;
    private static final int MOST_LINKS_PER_TERMINAL = 1000;

    private final LinkPicker picker;
    private final double[] price;
    private final double[] multiplier;
    private int coreLinks;
    private @Nullable LinkGraph all;
    private LinkGraph core;
    private @Nullable Guide guide;
    private int @Nullable [] plan;
    private long lastLeastCost;
    private double lastBound;
    private double bound = Double.NEGATIVE_INFINITY;
    private double lastRise = Double.POSITIVE_INFINITY;
    private double aim;
    private int rounds;

    public RootBound(LinkPicker picker, PriceSearch prices) {
        this.picker = picker;
        price = prices.prices();
        multiplier = prices.multipliers();
        core = prices.graph();
        aim = Tune.d("aim0", 0.01) * (double) prices.bound() + 1;
        coreLinks = affordable(picker.problem.hasOpeningCosts() ? 30 : Tune.i("core", 12));
    }

    /** @param cutoff no plan of interest costs more; it keeps the climb in check where the core has no plan at all */
    public void advance(long cutoff, Effort effort) {
        if (all == null && picker.isSmall()) {
            all = picker.all(effort);
        }
        LinkGraph climbed = core;
        Relaxation relaxation = new Relaxation(climbed);
        // Settling a terminal would be wrong here, as it may have links outside the core.
        relaxation.remainder.loadUnsettled(picker.problem::leastDemand, effort);
        Ascent ascent = new Ascent(relaxation);
        Ascent.Pace pace = new Ascent.Pace(Tune.i("gsteps", 150) * Math.min(1 + rounds, 4), Tune.d("gblend", 0.1) / Math.min(1 + rounds, 4), 5 + rounds / 2, true);
        double onCore = ascent.climb(multiplier, cutoff, aim, pace, effort);
        aim = Math.max(Tune.d("reaim", 1.5) * ascent.lastAim(), Math.max(aim / 30, 1e-7 * Math.abs(onCore)));
        if (rounds % 4 == 3) {
            // Steps that have dwindled can no longer leave a kink short of the top.
            aim = Math.max(aim, 3e-4 * Math.abs(onCore));
        }
        int[] linkOf = ascent.plan();
        plan = linkOf == null ? null : Arrays.stream(linkOf).map(link -> climbed.concentrator[link]).toArray();
        double[] share = new double[climbed.links];
        for (int item = 0; item < climbed.links; item++) {
            share[relaxation.remainder.itemLink[item]] = ascent.share(item);
        }
        Wide wide = all != null ? new Wide(all, price, Double.POSITIVE_INFINITY) : widen(relaxation, effort);
        double[] penalty = certify(wide, effort);
        if (onCore - lastBound > 1e-3 * Math.abs(onCore)) {
            // Links outside the core matter, so it was too small.
            coreLinks = affordable(coreLinks + coreLinks / 2);
        }
        chooseCore(wide.graph(), penalty, climbed, share);
        effort.spend(40L * wide.graph().links);
        rounds++;
        if (Tune.LOG) System.err.printf("root %d core %.2f certified %.2f aim %.4f wide %d margin %.1f ms %d%n", rounds, onCore, bound, aim, wide.graph().links, wide.margin(), effort.spent() / 1000000);
    }

    /** What the last round proved for every plan. */
    public long leastCost() {
        return lastLeastCost;
    }

    /** How much the last round raised the bound. */
    public double lastRise() {
        return lastRise;
    }

    public int rounds() {
        return rounds;
    }

    /** Null before the first round. */
    public @Nullable Guide guide() {
        return guide;
    }

    /** The concentrator of each terminal, if the last round met a feasible plan. */
    public int @Nullable [] plan() {
        return plan;
    }

    private int affordable(int linksPerTerminal) {
        return Math.max(6, Math.min(linksPerTerminal, Math.min(60, MOST_CORE_LINKS / core.terminals)));
    }

    /** Holds every link whose profit, less its demand at the ratio, is above minus the margin. */
    private record Wide(LinkGraph graph, double[] ratio, double margin) {}

    private Wide widen(Relaxation onCore, Effort effort) {
        double[] ratio = new double[price.length];
        double[] excess = new double[price.length];
        for (int concentrator = 0; concentrator < ratio.length; concentrator++) {
            onCore.fillSack(concentrator, multiplier);
            ratio[concentrator] = onCore.sack.criticalRatio();
            excess[concentrator] = onCore.sack.boundAt(ratio[concentrator]) - onCore.sack.solve();
        }
        double margin = 1.5 * Arrays.stream(excess).max().orElse(0);
        while (margin > 1e-3 && picker.countUnder(ratio, ceiling(margin), MOST_LINKS_PER_TERMINAL, effort) > MOST_WIDE_LINKS) {
            margin /= 1.5;
        }
        int most = Math.max(coreLinks, Math.min(MOST_LINKS_PER_TERMINAL, 4 * MOST_WIDE_LINKS / core.terminals));
        LinkGraph graph = picker.cheapest(ratio, most, ceiling(margin), core, effort);
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            if (graph.first[terminal + 1] - graph.first[terminal] >= most) {
                // The list may have been cut short. A lower multiplier makes the rest unprofitable enough.
                double last = graph.value(graph.first[terminal] + most - 1, ratio);
                multiplier[terminal] = Math.min(multiplier[terminal], last - margin);
            }
        }
        return new Wide(graph, ratio, margin);
    }

    private IntToDoubleFunction ceiling(double margin) {
        return terminal -> multiplier[terminal] + margin;
    }

    /** A filling that uses a link outside the wide graph is worth at most the fractional bound less the margin. */
    private double[] certify(Wide wide, Effort effort) {
        Relaxation relaxation = new Relaxation(wide.graph());
        relaxation.remainder.loadUnsettled(picker.problem::leastDemand, effort);
        Penalties penalties = new Penalties(relaxation);
        double certified = penalties.compute(multiplier, effort);
        for (int concentrator = 0; wide.margin() < Double.POSITIVE_INFINITY && concentrator < price.length; concentrator++) {
            relaxation.fillSack(concentrator, multiplier);
            double outside = relaxation.sack.boundAt(wide.ratio()[concentrator]) - wide.margin();
            certified -= Math.max(0, outside - relaxation.earnings[concentrator]);
        }
        lastBound = certified;
        lastRise = certified - bound;
        bound = Math.max(bound, certified);
        lastLeastCost = relaxation.roundUp(certified);
        return penalties.byLink();
    }

    private void chooseCore(LinkGraph wide, double[] widePenalty, LinkGraph climbed, double[] climbedShare) {
        IntToDoubleFunction shareOf = link -> {
            int old = climbed.find(wide.terminal[link], wide.concentrator[link]);
            return old < 0 ? 0 : climbedShare[old];
        };
        LinkGraph chosen = wide.best(coreLinks, link -> widePenalty[link]);
        core = chosen.best(coreLinks, link -> chosen.value(link, price));
        double[] share = new double[core.links];
        double[] penalty = new double[core.links];
        for (int link = 0; link < core.links; link++) {
            int wideLink = wide.find(core.terminal[link], core.concentrator[link]);
            share[link] = shareOf.applyAsDouble(wideLink);
            penalty[link] = widePenalty[wideLink];
        }
        double[] sorted = Arrays.stream(penalty).filter(Double::isFinite).sorted().toArray();
        double typical = sorted.length == 0 ? 0 : sorted[Math.min(sorted.length - 1, 2 * core.terminals)];
        guide = new Guide(core, all, price, multiplier.clone(), lastLeastCost, share, penalty, Math.max(0.5, typical));
    }
}

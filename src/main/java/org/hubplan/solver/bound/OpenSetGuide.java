package org.hubplan.solver.bound;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation with all openings fixed. Makes the {@link Guide} to the plans on a given set of concentrators. Its
 * bound holds for its own core only.
 */
public final class OpenSetGuide {
    private static final AscentParameters TUNING = AscentParameters.DEFAULT;

    private OpenSetGuide() {}

    /** Null where the core has no plan within the cutoff. */
    public static @Nullable Guide of(Guide whole, BitSet open, double[] start, long cutoff, Effort effort) {
        LinkGraph wide = linksTo(open, whole.all() != null ? whole.all() : whole.core(), effort);
        double[] price = prices(wide, whole.rowPrices().after(start, wide.terminals, wide.rows()), effort);
        LinkGraph core = wide.best(TUNING.openSetLinks(), link -> wide.value(link, price));

        double[] multiplier = whole.rowPrices().after(start, core.terminals, core.rows());
        Relaxation relaxation = new Relaxation(core);
        Domain domain = new Domain(core);
        open.stream().forEach(domain::open);
        if (!relaxation.remainder.load(domain, effort)) {
            return null;
        }
        Ascent ascent = new Ascent(relaxation);
        double bound = ascent.climb(
                multiplier, cutoff, TUNING.openSetAim() * (double) whole.leastCost() + 1, TUNING.openSetPace(), effort);
        if (bound > (double) cutoff) {
            return null;
        }
        double[] share = relaxation.remainder.byLink(ascent::share);
        Penalties penalties = new Penalties(relaxation);
        penalties.compute(multiplier, effort);
        Certificate onCore = new Certificate(
                core,
                penalties.byLink(),
                bound,
                relaxation.roundUp(bound),
                new RowPrices(core.rows(), multiplier, core.terminals));
        return new Guide(
                core,
                null,
                price,
                multiplier,
                onCore.leastCost(),
                share,
                onCore.penalty(),
                onCore.typicalPenalty(),
                price,
                onCore.rowPrices());
    }

    /** A terminal with no link to the set keeps all of its own. */
    private static LinkGraph linksTo(BitSet open, LinkGraph graph, Effort effort) {
        BitSet served = new BitSet();
        IntStream.range(0, graph.links)
                .filter(link -> open.get(graph.concentrator[link]))
                .forEach(link -> served.set(graph.terminal[link]));
        LinkGraph kept = graph.keeping(link -> open.get(graph.concentrator[link]) || !served.get(graph.terminal[link]));
        effort.spend(10L * graph.links + 40L * kept.links);
        return kept;
    }

    /** Each knapsack's critical ratio. Unlike the whole problem's prices, these hold no share of the opening costs. */
    private static double[] prices(LinkGraph graph, double[] multiplier, Effort effort) {
        Relaxation relaxation = new Relaxation(graph);
        relaxation.remainder.loadUnsettled(terminal -> 0, effort);
        return KnapsackDuals.of(relaxation, multiplier, effort).ratio();
    }
}

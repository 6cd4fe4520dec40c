package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link CapacityPrices} of a whole problem in stages. Each stage climbs on a few links per terminal, then
 * picks the links anew at the new prices, which also yields a bound that holds for all links.
 */
public final class PriceSearch {
    private static final int LINKS_PER_TERMINAL = 10;
    private static final int NARROWINGS = 5;
    private static final int MOST_LINKS = 2_000_000;
    private static final int MOST_STAGES = 60;

    private final LinkPicker picker;
    private final CapacityPrices prices;
    private final int[] anchor;
    private LinkGraph graph;
    private double width;
    private int narrowings;
    private int stages;
    private int linksPerTerminal = LINKS_PER_TERMINAL;

    /** The terminals for which the last pick found a link clearly cheaper than all that they had. */
    private int surprised;

    private long bound;

    /** @param anchor a plan, whose links are always kept so that the few links are not too few for the demand */
    public PriceSearch(LinkPicker picker, int[] anchor, Effort effort) {
        this.picker = picker;
        this.anchor = anchor;
        prices = new CapacityPrices(picker.capacity, picker.openingCost);
        graph = pick(null, effort);
        width = Math.max(1, typicalSpread());
    }

    public boolean isDone() {
        return narrowings >= NARROWINGS || stages >= MOST_STAGES;
    }

    public void advance(Effort effort) {
        int steps = 30 + (int) (2 * Math.sqrt(graph.concentrators));
        prices.improve(graph, width, steps, effort);
        // Where most terminals crowd around the same few concentrators, a few links each would take many stages.
        linksPerTerminal = surprised > graph.terminals / 5
                ? Math.min(2 * linksPerTerminal, Math.min(160, MOST_LINKS / graph.terminals))
                : linksPerTerminal / 2;
        linksPerTerminal = Math.max(LINKS_PER_TERMINAL, linksPerTerminal);
        LinkGraph before = graph;
        graph = pick(before, effort);
        surprised = 0;
        double[] price = prices.prices();
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            surprised += leastValue(before, price, terminal) > leastValue(graph, price, terminal) + width / 2 ? 1 : 0;
        }
        stages++;
        if (surprised <= graph.terminals / 200) {
            width /= 3;
            narrowings++;
        }
    }

    public double[] prices() {
        return prices.prices();
    }

    /** The cheapest links at the latest prices. A terminal without any has none in the whole problem. */
    public LinkGraph graph() {
        return graph;
    }

    public long bound() {
        return bound;
    }

    /** Each terminal's cheapest priced value, from which the knapsack relaxation is at least as strong. */
    public double[] multipliers() {
        double[] price = prices.prices();
        double[] multiplier = new double[graph.terminals];
        Arrays.setAll(multiplier, terminal -> leastValue(graph, price, terminal));
        return multiplier;
    }

    private LinkGraph pick(@Nullable LinkGraph before, Effort effort) {
        double[] price = prices.prices();
        graph = picker.cheapest(price, linksPerTerminal, linksToKeep(before, price), effort);
        double total = Arrays.stream(multipliers()).sum();
        double worth = prices.capacityWorth();
        bound = Math.max(bound, (long) Math.ceil(total - worth - 1e-7 - 1e-12 * (total + worth)));
        return graph;
    }

    /** The anchor's links, and those that carried demand in the last stage, so that prices do not swing back. */
    private LinkGraph linksToKeep(@Nullable LinkGraph before, double[] price) {
        LinkGraph.Builder builder = new LinkGraph.Builder(picker.capacity, picker.openingCost);
        for (int terminal = 0; terminal < anchor.length; terminal++) {
            int home = anchor[terminal];
            if (home >= 0) {
                builder.addLink(home, picker.problem.cost(terminal, home), picker.problem.demand(terminal, home));
            }
            if (before != null) {
                double level = leastValue(before, price, terminal) + width;
                for (int link = before.first[terminal]; link < before.first[terminal + 1]; link++) {
                    if (before.value(link, price) < level) {
                        builder.addLink(before.concentrator[link], before.cost[link], before.demand[link]);
                    }
                }
            }
            builder.endTerminal();
        }
        return builder.build();
    }

    /** The median distance in value between a terminal's best link and its worst picked one. */
    private double typicalSpread() {
        double[] price = prices.prices();
        double[] spread = new double[graph.terminals];
        for (int terminal = 0; terminal < spread.length; terminal++) {
            int last = Math.min(graph.first[terminal + 1], graph.first[terminal] + LINKS_PER_TERMINAL) - 1;
            if (last >= graph.first[terminal]) {
                spread[terminal] = graph.value(last, price) - graph.value(graph.first[terminal], price);
            }
        }
        double[] positive =
                Arrays.stream(spread).filter(value -> value > 0).sorted().toArray();
        return positive.length == 0 ? 0 : positive[positive.length / 2];
    }

    private static double leastValue(LinkGraph links, double[] price, int terminal) {
        double least = links.first[terminal] == links.first[terminal + 1] ? 0 : Double.MAX_VALUE;
        for (int link = links.first[terminal]; link < links.first[terminal + 1]; link++) {
            least = Math.min(least, links.value(link, price));
        }
        return least;
    }
}

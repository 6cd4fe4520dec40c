package org.hubplan.solver.bound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link CapacityPrices} of a whole problem by column generation. Each stage climbs on a few links per
 * terminal, then picks the links anew at the new prices, which also yields a bound that holds for all links.
 */
public final class PriceSearch {
    private static final PriceParameters TUNING = PriceParameters.DEFAULT;

    private final LinkPicker picker;
    private final CapacityPrices prices;
    private final int[] anchor;
    private final double firstWidth;
    private final double[] cheapestCosts;
    private LinkGraph graph;

    /** Per link of the graph: its cost with capacity and side rows priced. */
    private double[] value = new double[0];

    private double[] price;
    private double width;
    private int narrowings;
    private int stages;
    private int linksPerTerminal;

    /** The terminals for which the last pick found a link clearly cheaper than all that they had. */
    private int surprised;

    private long bound;

    /**
     * @param anchor a plan, whose links are always kept so that the few links are not too few for the demand
     * @param neighbour the guide of much the same problem, whose prices are a better start than none
     */
    public PriceSearch(LinkPicker picker, int[] anchor, @Nullable Guide neighbour, Effort effort) {
        this.picker = picker;
        this.anchor = anchor;
        linksPerTerminal = Math.min(TUNING.linksPerTerminal(), picker.mostLinks);
        prices = new CapacityPrices(picker.capacity, picker.openingCost);
        price = prices.prices();
        graph = picker.cheapest(price, linksPerTerminal, linksToKeep(null), effort);
        valueLinks();
        raiseBound();
        width = Math.max(1, typicalSpread());
        firstWidth = width;
        LinkGraph unpriced =
                picker.problem.hasOpeningCosts() ? picker.cheapest(new double[price.length], 1, null, effort) : graph;
        cheapestCosts = IntStream.range(0, graph.terminals)
                .mapToDouble(terminal -> unpriced.first[terminal] < unpriced.first[terminal + 1]
                        ? (double) unpriced.cost[unpriced.first[terminal]]
                        : 0)
                .toArray();
        if (neighbour != null) {
            prices.startFrom(neighbour.limitPrice(), neighbour.rowPrices());
            price = prices.prices();
            graph = picker.cheapest(price, linksPerTerminal, linksToKeep(graph), effort);
            valueLinks();
        }
    }

    LinkPicker picker() {
        return picker;
    }

    public boolean isDone() {
        return narrowings >= TUNING.narrowings() || stages >= TUNING.mostStages();
    }

    public void advance(Effort effort) {
        boolean settled = prices.climb(graph, width, TUNING.stepsPerStage(), effort);
        valueLinks();
        double[] before = multipliers();
        // Where most terminals crowd around the same few concentrators, a few links each would take many stages.
        linksPerTerminal = surprised > TUNING.crowdedShare() * graph.terminals
                ? Math.min(
                        2 * linksPerTerminal,
                        Math.min(TUNING.mostLinksPerTerminal(), TUNING.mostLinks() / graph.terminals))
                : linksPerTerminal / 2;
        linksPerTerminal = Math.min(Math.max(TUNING.linksPerTerminal(), linksPerTerminal), picker.mostLinks);
        price = pricesPerDemand();
        // The old links go before the new ones come, or a large network would need room for both.
        graph = linksToKeep(graph);
        value = new double[0];
        graph = picker.cheapest(price, linksPerTerminal, graph, effort);
        valueLinks();
        raiseBound();
        surprised = 0;
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            surprised += before[terminal] > leastValue(terminal) + width / 2 ? 1 : 0;
        }
        stages++;
        if (settled && surprised <= TUNING.surprisedShare() * graph.terminals) {
            width /= TUNING.narrowing();
            narrowings++;
        }
    }

    /** Per unit of demand, with the side rows' multipliers spread over it. */
    public double[] prices() {
        return price.clone();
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
        double[] multiplier = new double[graph.terminals];
        Arrays.setAll(multiplier, this::leastValue);
        return multiplier;
    }

    /** The typical difference in cost among a terminal's nearest links. */
    public double firstWidth() {
        return firstWidth;
    }

    /** Per terminal. */
    double[] cheapestCosts() {
        return cheapestCosts;
    }

    /** Per concentrator: the price of its capacity alone. */
    public double[] capacityPrices() {
        return prices.prices();
    }

    public RowPrices rowPrices() {
        return prices.rowPrices();
    }

    private void valueLinks() {
        double[] capacityPrice = prices.prices();
        SideRows rows = graph.rows();
        double[] rowPrice = prices.rowPrices().after(capacityPrice, 0, rows);
        value = new double[graph.links];
        Arrays.setAll(
                value,
                link -> graph.value(link, capacityPrice) + (rows.count == 0 ? 0 : rows.priceOf(link, rowPrice, 0)));
    }

    /** A search of all links knows one price per concentrator, so the rows' charges on its likely links are averaged. */
    private double[] pricesPerDemand() {
        double[] capacityPrice = prices.prices();
        if (graph.rows().count == 0) {
            return capacityPrice;
        }
        double[] charge = new double[graph.concentrators];
        double[] demand = new double[graph.concentrators];
        for (int link = 0; link < graph.links; link++) {
            charge[graph.concentrator[link]] += value[link] - graph.value(link, capacityPrice);
            demand[graph.concentrator[link]] += (double) graph.demand[link];
        }
        Arrays.setAll(charge, site -> capacityPrice[site] + charge[site] / Math.max(1, demand[site]));
        return charge;
    }

    /** Links that were not picked may escape the rows' charges, so with those the knapsack bound is left to do this. */
    private void raiseBound() {
        if (Arrays.equals(price, prices.prices())) {
            double total = 0;
            for (int terminal = 0; terminal < graph.terminals; terminal++) {
                total += graph.first[terminal] < graph.first[terminal + 1]
                        ? graph.value(graph.first[terminal], price)
                        : 0;
            }
            double worth = prices.capacityWorth();
            bound = Math.max(bound, (long) Math.ceil(total - worth - 1e-7 - 1e-12 * (total + worth)));
        }
    }

    /** The anchor's links, and those that carried demand in the last stage, so that prices do not swing back. */
    private LinkGraph linksToKeep(@Nullable LinkGraph before) {
        LinkGraph.Builder builder = new LinkGraph.Builder(picker.capacity, picker.openingCost);
        for (int terminal = 0; terminal < anchor.length; terminal++) {
            int home = anchor[terminal];
            if (home >= 0) {
                builder.addLink(home, picker.problem.cost(terminal, home), picker.problem.demand(terminal, home));
            }
            if (before != null) {
                double level = leastValue(terminal) + width;
                for (int link = before.first[terminal]; link < before.first[terminal + 1]; link++) {
                    if (value[link] < level) {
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
        double[] spread = new double[graph.terminals];
        for (int terminal = 0; terminal < spread.length; terminal++) {
            int last = Math.min(graph.first[terminal + 1], graph.first[terminal] + TUNING.linksPerTerminal()) - 1;
            if (last >= graph.first[terminal]) {
                spread[terminal] = value[last] - value[graph.first[terminal]];
            }
        }
        double[] positive =
                Arrays.stream(spread).filter(each -> each > 0).sorted().toArray();
        return positive.length == 0 ? 0 : positive[positive.length / 2];
    }

    private double leastValue(int terminal) {
        double least = graph.first[terminal] == graph.first[terminal + 1] ? 0 : Double.MAX_VALUE;
        for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
            least = value[link] < least ? value[link] : least;
        }
        return least;
    }
}

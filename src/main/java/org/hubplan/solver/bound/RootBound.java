package org.hubplan.solver.bound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The knapsack bound of a whole problem, by column generation. Each round climbs on some links, gets a {@link
 * Certificate} for the result, and picks the links of the next round and the core that the heuristics work on.
 */
public final class RootBound {
    private static final RootParameters TUNING = RootParameters.DEFAULT;

    private final LinkPicker picker;
    private final boolean siting;

    /** Null where the volume algorithm climbs. */
    private final @Nullable Continuation continuation;

    private double[] price;
    private final double[] multiplier;

    /** Per terminal: its cheapest link, which no plan can save. Steps go by the multipliers' surplus over it. */
    private final double[] cheapest;

    /** Per terminal: how high its multiplier may go before it reaches links that the next climb lacks. */
    private final double[] ceiling;

    private RowPrices rowPrices;
    private int coreLinks;
    private LinkGraph core;
    private LinkGraph climbed;
    private @Nullable LinkGraph all;
    private double highestBound = Double.NEGATIVE_INFINITY;
    private double aim;
    private int rounds;

    // What the last round took for its climb, and for the rest.
    private double ticksPerLinkStep = 15;
    private long otherTicks;

    /**
     * What a round came to.
     *
     * @param number counted from 1
     * @param rise how much it raised the bound
     * @param plan the concentrator of each terminal, if it met a solution that takes each once
     * @param isSettled false while a smoothed climb has not converged at its temperature
     */
    public record Round(int number, Guide guide, double rise, boolean isSettled, int @Nullable [] plan) {}

    /** @param smoothed whether to climb by {@link Continuation}, which takes small capacities and nothing else */
    public RootBound(PriceSearch prices, boolean smoothed) {
        continuation = smoothed ? new Continuation(prices) : null;
        picker = prices.picker();
        siting = picker.problem.choosesSites();
        price = prices.prices();
        multiplier = prices.multipliers();
        rowPrices = prices.rowPrices();
        core = prices.graph();
        climbed = core;
        cheapest = prices.cheapestCosts();
        ceiling = new double[multiplier.length];
        Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
        aim = TUNING.firstAim() * Math.max(surplus(), prices.firstWidth() * multiplier.length) + 1;
        coreLinks = affordable(siting ? TUNING.sitingCoreLinks() : TUNING.coreLinks());
    }

    /** About how long the next round takes. */
    public long expectedTicks() {
        if (continuation != null) {
            return Math.max(otherTicks, 50_000L * core.terminals);
        }
        double links = rounds == 0 && siting ? (double) coreLinks * climbed.terminals : climbed.links;
        return (long) (ticksPerLinkStep * links * TUNING.firstSteps() * roundLength()) + otherTicks;
    }

    private int roundLength() {
        return Math.min(1 + rounds, TUNING.longestRound());
    }

    /** @param cutoff no plan of interest costs more; it keeps the climb in check where the core has no plan at all */
    public Round advance(long cutoff, Effort effort) {
        if (all == null && picker.isSmall()) {
            all = picker.all(effort);
        }
        if (continuation != null) {
            return advanceSmoothly(continuation, effort);
        }
        if (siting && rounds == 0) {
            pickFirstForSiting(effort);
        }
        LinkGraph graph = climbed;
        Relaxation relaxation = Relaxation.ofWhole(graph, picker.problem, effort);
        if (siting && rounds < TUNING.roughRounds() && graph.links > TUNING.roughLinks()) {
            relaxation.sack.mostStates = TUNING.roughStates();
        }
        Ascent ascent = new Ascent(relaxation);
        ascent.limit(ceiling, TUNING.leastAim() * surplus());
        double[] onGraph = rowPrices.after(multiplier, graph.terminals, graph.rows());
        long start = effort.spent();
        double onCore = climb(ascent, onGraph, cutoff, effort);
        long climbedAt = effort.spent();
        ticksPerLinkStep = (double) (climbedAt - start) / graph.links / TUNING.firstSteps() / roundLength();
        System.arraycopy(onGraph, 0, multiplier, 0, multiplier.length);
        rowPrices = new RowPrices(graph.rows(), onGraph, graph.terminals);

        KnapsackDuals duals = KnapsackDuals.of(relaxation, onGraph, effort);
        Certificate certificate = certify(graph, duals, effort);
        double outside = onCore - certificate.bound();
        boolean tooFew = outside > TUNING.outsideShare() * surplus();
        if (tooFew) {
            coreLinks = affordable((int) (TUNING.coreGrowth() * coreLinks));
            aim = Math.max(aim, outside * TUNING.outsideAim());
        }
        if (siting) {
            pickByValue(picker.lessRebates(duals.ratio(), rowPrices), tooFew, effort);
        } else {
            pickByPenalty(certificate, effort);
            climbed = tooFew ? grown(core) : core;
        }

        otherTicks = effort.spent() - climbedAt;
        int[] linkOf = ascent.plan();
        return new Round(
                ++rounds,
                guide(certificate, graph, relaxation.remainder.byLink(ascent::share), duals.ratio(), 0),
                rise(certificate),
                true,
                linkOf == null ? null : graph.concentratorsOf(linkOf));
    }

    private Round advanceSmoothly(Continuation smoothing, Effort effort) {
        LinkGraph graph = climbed;
        Relaxation relaxation = Relaxation.ofWhole(graph, picker.problem, effort);
        double temperature = smoothing.temperature();
        double[] share = smoothing.climb(relaxation, multiplier, effort);
        double onCore = relaxation.evaluate(multiplier, effort);
        Certificate certificate = certify(graph, KnapsackDuals.of(relaxation, multiplier, effort), effort);
        // A price of capacity is what a unit of it earns on average.
        price = IntStream.range(0, price.length)
                .mapToDouble(site -> relaxation.earnings[site] / (double) Math.max(1, graph.capacity[site]))
                .toArray();
        pickByPenalty(certificate, effort);
        otherTicks = effort.spent();
        boolean converged = smoothing.endRound((onCore - certificate.bound()) / graph.terminals);
        climbed = converged
                ? core.with(graph.keeping(link -> share[link] > SmoothingParameters.DEFAULT.keptShare()))
                : grown(core);
        return new Round(
                ++rounds, guide(certificate, graph, share, price, temperature), rise(certificate), converged, null);
    }

    private Certificate certify(LinkGraph graph, KnapsackDuals duals, Effort effort) {
        return all != null
                ? Certificate.onAll(picker, all, multiplier, rowPrices, effort)
                : Certificate.onWide(picker, graph, duals, multiplier, rowPrices, effort);
    }

    private double rise(Certificate certificate) {
        double before = highestBound;
        highestBound = Math.max(before, certificate.bound());
        return certificate.bound() - before;
    }

    private double climb(Ascent ascent, double[] onGraph, long cutoff, Effort effort) {
        int length = roundLength();
        VolumeAscent.Pace pace = new VolumeAscent.Pace(
                TUNING.firstSteps() * length,
                TUNING.blend() / length,
                TUNING.patience() + rounds / TUNING.roundsPerPatience(),
                true);
        double bound = ascent.climb(onGraph, cutoff, aim, pace, effort);
        boolean restart = (rounds + 1) % TUNING.restartPeriod() == 0;
        double leastAim = (surplus() + 1) * (restart ? TUNING.restartAim() : TUNING.aimFall() * TUNING.leastAim());
        aim = Math.max(TUNING.aimRecovery() * ascent.lastAim(), Math.max(aim / TUNING.aimFall(), leastAim));
        return bound;
    }

    private void pickByPenalty(Certificate certificate, Effort effort) {
        LinkGraph chosen =
                certificate.graph().best(coreLinks, link -> certificate.penalty()[link]);
        effort.spend(40L * certificate.graph().links);
        core = chosen.best(coreLinks, link -> chosen.value(link, price));
    }

    /**
     * A link to a shut site has a high penalty, but without it the site would seem unprofitable at any multipliers. So
     * the climb gets every link that is nearly profitable, and the core the nearest ones besides.
     */
    private void pickByValue(double[] ratio, boolean tooFew, Effort effort) {
        for (int terminal = 0; terminal < ceiling.length; terminal++) {
            double surplus = Math.max(0, multiplier[terminal] - cheapest[terminal]);
            boolean held = multiplier[terminal] > ceiling[terminal] - TUNING.heldShare() * surplus;
            ceiling[terminal] = multiplier[terminal] + (held ? 1 : TUNING.lookahead()) * surplus + 1;
        }
        Arrays.setAll(ratio, site -> ratio[site] > 0 ? TUNING.ratioShare() * ratio[site] : ratio[site]);
        LinkGraph few = picker.cheapest(ratio, TUNING.leastCoreLinks(), null, effort);
        int most = Math.max(
                coreLinks,
                Math.min(
                        TUNING.mostWideLinksPerTerminal(),
                        TUNING.crowding() * TUNING.affordableLinks() / multiplier.length));
        raiseCeilings(few, ratio, TUNING.leastCoreLinks());
        LinkGraph profitable = picker.cheapest(ratio, most, terminal -> ceiling[terminal], few, effort);
        core = picker.cheapest(new double[ratio.length], coreLinks, profitable, effort);
        climbed = tooFew ? grown(profitable) : profitable;
    }

    private void pickFirstForSiting(Effort effort) {
        LinkGraph nearest = picker.cheapest(new double[price.length], coreLinks, core, effort);
        core = picker.cheapest(price, coreLinks, nearest, effort);
        climbed = core;
        System.arraycopy(multiplier, 0, ceiling, 0, ceiling.length);
        raiseCeilings(core, price, coreLinks);
    }

    /** Up to the last of a terminal's cheapest links, and without end if it has no more. */
    private void raiseCeilings(LinkGraph cheapestLinks, double[] at, int count) {
        for (int terminal = 0; terminal < ceiling.length; terminal++) {
            int last = cheapestLinks.first[terminal] + count - 1;
            ceiling[terminal] = last < cheapestLinks.first[terminal + 1]
                    ? Math.max(ceiling[terminal], cheapestLinks.value(last, at))
                    : Double.MAX_VALUE;
        }
    }

    /** While the multipliers still swing, links that the last climb had are kept, or they would swing back. */
    private LinkGraph grown(LinkGraph picked) {
        return picked.links + climbed.links > TUNING.mostClimbedLinks() ? picked : picked.with(climbed);
    }

    private Guide guide(
            Certificate certificate, LinkGraph graph, double[] graphShare, double[] ratio, double temperature) {
        double[] share = core.valuesFrom(graph, graphShare, link -> 0);
        double typical = certificate.typicalPenalty();
        double[] penalty = core.valuesFrom(
                certificate.graph(),
                certificate.penalty(),
                link -> typical + Math.max(0, (double) core.cost[link] - multiplier[core.terminal[link]]));
        return new Guide(
                core,
                all,
                siting ? ratio : price,
                certificate.rowPrices().after(multiplier, core.terminals, core.rows()),
                certificate.leastCost(),
                share,
                penalty,
                typical,
                siting || core.rows().count > 0 ? ratio : price,
                certificate.rowPrices(),
                temperature);
    }

    private double surplus() {
        return IntStream.range(0, cheapest.length)
                .mapToDouble(terminal -> Math.max(0, multiplier[terminal] - cheapest[terminal]))
                .sum();
    }

    private int affordable(int linksPerTerminal) {
        int most = Math.min(TUNING.mostCoreLinks(), TUNING.affordableLinks() / core.terminals);
        return Math.max(TUNING.leastCoreLinks(), Math.min(linksPerTerminal, most));
    }
}

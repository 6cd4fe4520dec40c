package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The knapsack bound of a whole problem. Each round climbs on a core of links, gets a {@link Certificate} for the result,
 * and picks the next core by its penalties.
 */
public final class RootBound {
    private static final int MOST_CORE_LINKS = 800_000;

    private final LinkPicker picker;
    private final double[] price;
    private final double[] multiplier;
    private int coreLinks;
    private LinkGraph core;
    private @Nullable LinkGraph all;
    private double highestBound = Double.NEGATIVE_INFINITY;
    private double aim;
    private int rounds;

    /**
     * What a round came to.
     *
     * @param number counted from 1
     * @param rise how much it raised the bound
     * @param plan the concentrator of each terminal, if it met a solution that takes each once
     */
    public record Round(int number, Guide guide, double rise, int @Nullable [] plan) {}

    public RootBound(LinkPicker picker, PriceSearch prices) {
        this.picker = picker;
        price = prices.prices();
        multiplier = prices.multipliers();
        core = prices.graph();
        aim = 0.01 * (double) prices.bound() + 1;
        // Most concentrators may stay shut, so with opening costs a terminal needs more to choose from.
        coreLinks = affordable(picker.problem.hasOpeningCosts() ? 30 : 12);
    }

    /** @param cutoff no plan of interest costs more; it keeps the climb in check where the core has no plan at all */
    public Round advance(long cutoff, Effort effort) {
        if (all == null && picker.isSmall()) {
            all = picker.all(effort);
        }
        LinkGraph climbed = core;
        Relaxation relaxation = Relaxation.ofWhole(climbed, picker.problem, effort);
        Ascent ascent = new Ascent(relaxation);
        double onCore = climb(ascent, cutoff, effort);
        Certificate certificate = all != null
                ? Certificate.onAll(picker, all, multiplier, effort)
                : Certificate.onWide(picker, relaxation, multiplier, effort);
        if (onCore - certificate.bound() > 1e-3 * Math.abs(onCore)) {
            // Links outside the core matter, so it was too small.
            coreLinks = affordable(coreLinks + coreLinks / 2);
        }
        LinkGraph chosen =
                certificate.graph().best(coreLinks, link -> certificate.penalty()[link]);
        effort.spend(40L * certificate.graph().links);
        core = chosen.best(coreLinks, link -> chosen.value(link, price));
        double rise = certificate.bound() - highestBound;
        highestBound = Math.max(highestBound, certificate.bound());
        int[] linkOf = ascent.plan();
        return new Round(
                ++rounds,
                guide(certificate, climbed, relaxation.remainder.byLink(ascent::share)),
                rise,
                linkOf == null
                        ? null
                        : Arrays.stream(linkOf)
                                .map(link -> climbed.concentrator[link])
                                .toArray());
    }

    /** Early rounds are short, so that the others soon have a guide. */
    private double climb(Ascent ascent, long cutoff, Effort effort) {
        int length = Math.min(1 + rounds, 4);
        Ascent.Pace pace = new Ascent.Pace(150 * length, 0.1 / length, 5 + rounds / 2, true);
        double bound = ascent.climb(multiplier, cutoff, aim, pace, effort);
        // Steps that have dwindled can no longer leave a kink short of the top, so now and then they start large again.
        double leastAim = Math.abs(bound) * (rounds % 4 == 3 ? 3e-4 : 1e-7);
        aim = Math.max(1.5 * ascent.lastAim(), Math.max(aim / 30, leastAim));
        return bound;
    }

    private Guide guide(Certificate certificate, LinkGraph climbed, double[] climbedShare) {
        double[] share = new double[core.links];
        double[] penalty = new double[core.links];
        for (int link = 0; link < core.links; link++) {
            int before = climbed.find(core.terminal[link], core.concentrator[link]);
            share[link] = before < 0 ? 0 : climbedShare[before];
            penalty[link] =
                    certificate.penalty()[certificate.graph().find(core.terminal[link], core.concentrator[link])];
        }
        return new Guide(
                core,
                all,
                price,
                multiplier.clone(),
                certificate.leastCost(),
                share,
                penalty,
                certificate.typicalPenalty());
    }

    private int affordable(int linksPerTerminal) {
        return Math.max(6, Math.min(linksPerTerminal, Math.min(60, MOST_CORE_LINKS / core.terminals)));
    }
}

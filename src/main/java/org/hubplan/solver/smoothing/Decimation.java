package org.hubplan.solver.smoothing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Effort;

/**
 * A dive on the smoothed bound. Settles the terminals that the fractional solution is surest of, climbs on the rest,
 * and repeats.
 */
final class Decimation {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final WorkingPlan plan;
    private final double[] multiplier;
    private final double temperature;
    private SmoothingCore links;

    /** @param plan partial, and completed in place */
    Decimation(WorkingPlan plan, SmoothingCore links, double[] multiplier, double temperature) {
        this.plan = plan;
        this.links = links;
        this.multiplier = multiplier.clone();
        this.temperature = temperature;
    }

    void run(double noise, SplittableRandom random, Effort effort) {
        ClassPricing pricing = new ClassPricing(plan.problem());
        int pricedAt = plan.unassigned();
        while (plan.unassigned() > 0) {
            Unsettled rest = Unsettled.of(plan);
            links = links.within(rest, plan.terminals());
            effort.spend(15L * (plan.terminals() + plan.concentrators() + links.links()));
            climb(effort);
            if (rest.size() < TUNING.repricing() * pricedAt) {
                pricedAt = rest.size();
                links = pricing.price(links, rest.gather(multiplier), temperature, effort)
                        .links();
                climb(effort);
            }
            if (settleSurest(noise, random) == 0) {
                return;
            }
        }
    }

    private void climb(Effort effort) {
        double[] start = links.unsettled.gather(multiplier);
        QuasiNewton ascent = new QuasiNewton(new SoftKnapsacks(links, temperature), start, temperature, effort);
        ascent.climb(TUNING.diveSteps(), TUNING.tolerance(), Double.POSITIVE_INFINITY, effort);
        links.unsettled.scatter(ascent.point(), multiplier);
    }

    /** Returns how many. */
    private int settleSurest(double noise, SplittableRandom random) {
        Unsettled rest = links.unsettled;
        int[] surest = new int[rest.size()];
        int[] home = new int[rest.size()];
        Arrays.fill(surest, -1);
        for (int site = 0; site < links.concentrators(); site++) {
            for (int link = links.first[site]; link < links.first[site + 1]; link++) {
                int terminal = links.terminal[link];
                if (surest[terminal] < 0 || links.share[link] > links.share[surest[terminal]]) {
                    surest[terminal] = link;
                    home[terminal] = site;
                }
            }
        }
        long[] order = new long[rest.size()];
        int count = 0;
        for (int terminal = 0; terminal < order.length; terminal++) {
            if (surest[terminal] >= 0) {
                float rating = (float) (links.share[surest[terminal]] * (1 + noise * random.nextDouble()));
                order[count++] = (long) Float.floatToIntBits(rating) << 32 | terminal;
            }
        }
        Arrays.sort(order, 0, count);
        int wanted = (int) Math.ceil(TUNING.portion() * rest.size());
        int settled = 0;
        for (int rank = count - 1; rank >= 0; rank--) {
            int terminal = (int) order[rank];
            int site = home[terminal];
            boolean untouched = plan.room(site) == rest.room()[site];
            boolean due = links.share[surest[terminal]] > TUNING.sureShare() || (settled < wanted && untouched);
            if (due && rest.demand()[terminal] <= plan.room(site)) {
                plan.move(rest.terminal()[terminal], site, links.cost[surest[terminal]], rest.demand()[terminal]);
                settled++;
            }
        }
        return settled;
    }
}

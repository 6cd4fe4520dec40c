package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Ascent;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.Relaxation;
import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.bound.SoftKnapsacks;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * A diving heuristic (relax and fix). Builds a plan from the bound: decides any openings, settles the terminals that the fractional optimum
 * is surest of, lets the multipliers adjust, and repeats. Terminals that end up without room stay unassigned.
 */
public final class Dive {
    private static final DiveParameters TUNING = DiveParameters.DEFAULT;

    private Dive() {}

    /**
     * @param care from 1 up: settles that many times fewer terminals at once, and climbs that many times longer between
     * @param noise how far chance may reorder the terminals; 0 for none
     */
    public static WorkingPlan from(
            AssignmentProblem problem, Guide guide, int care, double noise, SplittableRandom random, Effort effort) {
        VolumeAscent.Pace pace = new VolumeAscent.Pace(TUNING.steps() * care, TUNING.blend(), TUNING.patience(), false);
        LinkGraph graph = guide.core();
        Relaxation relaxation = new Relaxation(graph);
        Remainder remainder = relaxation.remainder;
        Ascent ascent = new Ascent(relaxation);
        Domain domain = new Domain(graph);
        double[] multiplier = guide.multiplier().clone();
        SoftKnapsacks soft = guide.temperature() > 0 ? new SoftKnapsacks(relaxation, guide.temperature()) : null;
        double[] share = new double[graph.links];
        remainder.load(domain, effort);
        Arrays.setAll(share, item -> item < remainder.itemCount() ? guide.share()[remainder.itemLink[item]] : 0);
        for (boolean siting = problem.hasOpeningCosts() && problem.sideLimits().isEmpty();
                siting && remainder.freeCount() > 0; ) {
            ascent.climb(multiplier, Long.MAX_VALUE, TUNING.aim() * (double) guide.leastCost() + 1, pace, effort);
            Arrays.setAll(share, ascent::share);
            siting = roundOpenings(remainder, ascent, domain, noise, random) && remainder.load(domain, effort);
        }
        while (remainder.freeCount() > 0) {
            settleSurest(remainder, domain, share, TUNING.portion() / care, soft != null, noise, random);
            effort.spend(10L * remainder.itemCount());
            remainder.load(domain, effort);
            if (soft != null) {
                soft.adjust(multiplier, effort);
            } else {
                ascent.climb(
                        multiplier,
                        Long.MAX_VALUE,
                        TUNING.aim() * guide.typicalPenalty() * remainder.freeCount(),
                        pace,
                        effort);
            }
            for (int item = 0; item < remainder.itemCount(); item++) {
                share[item] = soft != null ? soft.share(item) : ascent.share(item);
            }
        }
        WorkingPlan plan = new WorkingPlan(problem);
        Arrays.stream(remainder.settledLink).filter(link -> link >= 0).forEach(link -> plan.move(graph, link));
        return plan;
    }

    /** Decides the openings in doubt that have the most cost at stake. Returns false if there are none. */
    private static boolean roundOpenings(
            Remainder remainder, Ascent ascent, Domain domain, double noise, SplittableRandom random) {
        IntToDoubleFunction doubt = site -> Math.min(ascent.openShare(site), 1 - ascent.openShare(site));
        List<Integer> doubtful = IntStream.range(0, remainder.graph.concentrators)
                .filter(site -> remainder.undecided[site] && remainder.firstItem[site] < remainder.firstItem[site + 1])
                .filter(site -> doubt.applyAsDouble(site) > 1 - TUNING.sureShare())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        site -> -doubt.applyAsDouble(site) * (double) remainder.costToOpen[site]))
                .toList();
        for (int site : doubtful.subList(0, (int) Math.ceil(TUNING.portion() * doubtful.size()))) {
            if (ascent.openShare(site) > 0.5 + noise * (random.nextDouble() - 0.5)) {
                domain.open(site);
            } else {
                domain.close(remainder.graph, site);
            }
        }
        return !doubtful.isEmpty();
    }

    /** @param onePerSite whether a concentrator takes only one doubtful terminal at a time, as tiny ones must */
    private static void settleSurest(
            Remainder remainder,
            Domain domain,
            double[] share,
            double portion,
            boolean onePerSite,
            double noise,
            SplittableRandom random) {
        LinkGraph graph = remainder.graph;
        long[] order = new long[remainder.itemCount()];
        int count = 0;
        for (int item = 0; item < order.length; item++) {
            if (share[item] > TUNING.leastShare() || order.length < TUNING.fewLinks()) {
                float rating = (float) (share[item] * (1 + noise * random.nextDouble()));
                order[count++] = (long) Float.floatToIntBits(rating) << 32 | item;
            }
        }
        Arrays.sort(order, 0, count);
        long[] room = remainder.room.clone();
        long[] slack = remainder.rowSlack();
        SideRows rows = graph.rows();
        boolean[] settled = new boolean[graph.terminals];
        int wanted = (int) Math.ceil(portion * remainder.freeCount());
        if (count == 0) {
            domain.require(graph, remainder.itemLink[0]);
        }
        for (int rank = count - 1; rank >= 0; rank--) {
            int item = (int) order[rank];
            int link = remainder.itemLink[item];
            boolean crowds = onePerSite && room[graph.concentrator[link]] < remainder.room[graph.concentrator[link]];
            if (((wanted > 0 && !crowds) || share[item] > TUNING.sureShare())
                    && !settled[graph.terminal[link]]
                    && graph.demand[link] <= room[graph.concentrator[link]]
                    && (rows.count == 0 || rows.fits(link, slack))) {
                if (rows.count > 0) {
                    rows.addTo(slack, link, -1);
                }
                domain.require(graph, link);
                settled[graph.terminal[link]] = true;
                room[graph.concentrator[link]] -= graph.demand[link];
                wanted--;
            }
        }
    }
}

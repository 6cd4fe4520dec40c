package org.hubplan.solver.annealing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Dice;

/**
 * The add, drop and swap moves of facility location. Members of a concentrator that shuts take their best other link,
 * terminals that gain by it go to one that opens, and the whole is kept or undone.
 */
final class SiteMoves {
    private static final AnnealingParameters TUNING = AnnealingParameters.DEFAULT;
    private static final int NONE = -1;

    private final PenalisedPlan plan;
    private final LinkGraph graph;
    private final OpenLinks open;
    private final Dice dice;

    /** Per concentrator: whether there can be a reason to keep it shut. */
    private final boolean[] optional;

    private final boolean any;
    private final double leastDemand;
    private final int[] journal;

    /** Per terminal: its link to the concentrator that is opening, unless that is left from an earlier move. */
    private final int[] linkToOpening;

    private int journalSize;
    private long ticks;

    SiteMoves(PenalisedPlan plan, OpenLinks open, Dice dice) {
        this.plan = plan;
        this.open = open;
        this.dice = dice;
        graph = plan.graph;
        optional = new boolean[graph.concentrators];
        journal = new int[2 * graph.terminals];
        linkToOpening = new int[graph.terminals];
        Arrays.fill(linkToOpening, NONE);
        boolean some = false;
        for (int site = 0; site < optional.length; site++) {
            optional[site] = graph.openingCost[site] > 0
                    || (graph.rows().count > 0 && graph.rows().hasPositiveTerm(graph.links + site));
            some |= optional[site] && plan.firstInbound[site] < plan.firstInbound[site + 1];
            open.setOffered(site, !optional[site] || plan.memberCount[site] > 0);
        }
        any = some;
        leastDemand = IntStream.range(0, graph.terminals)
                .mapToDouble(terminal ->
                        (double) Arrays.stream(graph.demand, graph.first[terminal], graph.first[terminal + 1])
                                .min()
                                .orElseThrow())
                .sum();
    }

    boolean arePossible() {
        return any;
    }

    /** Proposes moves for about this many ticks, and returns how many they took. */
    long wander(long budget, double temperature) {
        for (int site = 0; budget > 0 && site < optional.length; site++) {
            // Single moves open and shut concentrators too.
            open.setOffered(site, !optional[site] || plan.memberCount[site] > 0);
        }
        for (ticks = 0; ticks < budget; ticks += 40) {
            int terminal = dice.below(graph.terminals);
            int links = graph.first[terminal + 1] - graph.first[terminal];
            int opening = graph.concentrator[graph.first[terminal] + dice.below(1 + dice.below(links))];
            int kind = dice.below(100);
            int closing = plan.siteOf(kind < TUNING.farPercent() ? dice.below(graph.terminals) : terminal);
            opening = kind >= 100 - TUNING.dropPercent() ? NONE : opening;
            closing = kind >= TUNING.farPercent() && kind < TUNING.farPercent() + TUNING.addPercent() ? NONE : closing;
            if ((opening == NONE || (optional[opening] && plan.memberCount[opening] == 0))
                    && (closing == NONE
                            || (optional[closing]
                                    && plan.movableCount[closing] == plan.memberCount[closing]
                                    && leavesRoom(closing, opening)))) {
                attempt(closing, opening, temperature * dice.threshold());
            }
        }
        return ticks;
    }

    /** Penalties alone would let the open concentrators fall just short of the total demand. */
    private boolean leavesRoom(int closing, int opening) {
        double gained = (double) ((opening == NONE ? 0 : graph.capacity[opening]) - graph.capacity[closing]);
        return gained >= 0 || plan.openCapacity() + gained >= leastDemand;
    }

    private void attempt(int closing, int opening, double allowance) {
        journalSize = 0;
        double rise = 0;
        if (opening != NONE) {
            rise += plan.hold(opening, 1);
        }
        if (closing != NONE) {
            rise += disperse(closing, opening);
        }
        if (opening != NONE) {
            rise += rise < Double.POSITIVE_INFINITY ? attract(opening) : 0;
            rise += plan.hold(opening, -1);
        }
        if (rise <= allowance) {
            if (opening != NONE) {
                open.setOffered(opening, plan.memberCount[opening] > 0);
            }
            if (closing != NONE) {
                open.setOffered(closing, false);
            }
            return;
        }
        while (journalSize > 0) {
            plan.move(journal[--journalSize]);
        }
    }

    /** Infinite where a member has nowhere to go. */
    private double disperse(int closing, int opening) {
        double rise = plan.hold(closing, 1);
        if (opening != NONE) {
            for (int index = plan.firstInbound[opening]; index < plan.firstInbound[opening + 1]; index++) {
                linkToOpening[graph.terminal[plan.inbound[index]]] = plan.inbound[index];
            }
            ticks += 2L * (plan.firstInbound[opening + 1] - plan.firstInbound[opening]);
        }
        while (plan.movableCount[closing] > 0 && rise < Double.POSITIVE_INFINITY) {
            int member = plan.movable[plan.firstInbound[closing] + plan.movableCount[closing] - 1];
            int best = linkToOpening[member] >= 0 && graph.concentrator[linkToOpening[member]] == opening
                    ? linkToOpening[member]
                    : NONE;
            double least = best == NONE ? Double.POSITIVE_INFINITY : plan.priceArrival(best);
            for (int slot = graph.first[member]; slot < graph.first[member] + open.count[member]; slot++) {
                int link = open.link[slot];
                double price = graph.concentrator[link] == closing ? Double.POSITIVE_INFINITY : plan.priceArrival(link);
                if (price < least) {
                    least = price;
                    best = link;
                }
            }
            ticks += plan.ticksPerTerm * open.count[member];
            rise += best == NONE ? Double.POSITIVE_INFINITY : move(best);
        }
        return rise + plan.hold(closing, -1);
    }

    private double attract(int opening) {
        double rise = 0;
        for (int index = plan.firstInbound[opening]; index < plan.firstInbound[opening + 1]; index++) {
            int link = plan.inbound[index];
            int old = plan.linkOf[graph.terminal[link]];
            if (old != link && plan.mayGain(old, link) && plan.priceMove(link) < 0) {
                rise += move(link);
            }
        }
        ticks += plan.ticksPerTerm * (plan.firstInbound[opening + 1] - plan.firstInbound[opening]);
        return rise;
    }

    private double move(int link) {
        journal[journalSize++] = plan.linkOf[graph.terminal[link]];
        ticks += 10 * plan.ticksPerTerm;
        return plan.move(link);
    }
}

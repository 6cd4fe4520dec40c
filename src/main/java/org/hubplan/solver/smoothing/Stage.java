package org.hubplan.solver.smoothing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * What a stage of the {@link SmoothedBound} came to. Never changed, so all jobs share it.
 *
 * @param multiplier per terminal of the problem
 * @param temperature in units of cost. The bound is below its limit by about this much for each terminal, or less
 * @param leastCost a bound that holds for all links
 * @param isConverged whether the next stage is cooler
 */
public record Stage(
        WorkingPlan settled,
        SmoothingCore links,
        Earnings earnings,
        double[] multiplier,
        double temperature,
        long leastCost,
        boolean isConverged) {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    /** Completes a plan by {@link Decimation}. Terminals that end up without room stay unassigned. */
    public WorkingPlan dive(double noise, SplittableRandom random, Effort effort) {
        WorkingPlan plan = settled.copy();
        new Decimation(plan, links, multiplier, temperature).run(noise, random, effort);
        return plan;
    }

    /** Its price of a concentrator's capacity is what a unit of it earns on average. */
    public Guide guide(Effort effort) {
        AssignmentProblem problem = settled.problem();
        LinkPicker picker = new LinkPicker(problem);
        double[] price = new double[problem.concentrators()];
        Arrays.setAll(price, site -> earnings.of(site) / Math.max(1, problem.capacity(site)));
        LinkGraph wide = picker.cheapest(price, TUNING.linksPerTerminal(), byTerminal(problem), effort);
        LinkGraph chosen = wide.best(TUNING.coreLinks(), link -> penalty(wide, link));
        LinkGraph core = chosen.best(TUNING.coreLinks(), link -> chosen.value(link, price));
        double[] penalty = new double[core.links];
        Arrays.setAll(penalty, link -> Math.max(0, penalty(core, link)));
        double[] share = new double[core.links];
        for (int site = 0; site < links.concentrators(); site++) {
            for (int link = links.first[site]; link < links.first[site + 1]; link++) {
                int inCore = core.find(links.unsettled.terminal()[links.terminal[link]], site);
                if (inCore >= 0) {
                    share[inCore] = links.share[link];
                }
            }
        }
        double[] sorted = penalty.clone();
        Arrays.sort(sorted);
        effort.spend(200L * wide.links);
        return new Guide(
                core,
                picker.isSmall() ? picker.all(effort) : null,
                price,
                multiplier,
                leastCost,
                share,
                penalty,
                Math.max(0.5, sorted[Math.min(sorted.length - 1, 2 * core.terminals)]),
                price,
                RowPrices.NONE);
    }

    /** About what the bound rises if the link is used. */
    private double penalty(LinkGraph graph, int link) {
        return (double) graph.cost[link]
                + earnings.ofLastRoom(graph.concentrator[link], (int) graph.demand[link])
                - multiplier[graph.terminal[link]];
    }

    private LinkGraph byTerminal(AssignmentProblem problem) {
        long[] order = new long[links.links()];
        for (int site = 0; site < links.concentrators(); site++) {
            for (int link = links.first[site]; link < links.first[site + 1]; link++) {
                order[link] = (long) links.unsettled.terminal()[links.terminal[link]] << 32 | site;
            }
        }
        Arrays.sort(order);
        int sites = problem.concentrators();
        LinkGraph.Builder builder = new LinkGraph.Builder(new long[sites], new long[sites]);
        for (int terminal = 0, slot = 0; terminal < problem.terminals(); terminal++) {
            for (; slot < order.length && order[slot] >> 32 == terminal; slot++) {
                int site = (int) order[slot];
                builder.addLink(site, problem.cost(terminal, site), problem.demand(terminal, site));
            }
            builder.endTerminal();
        }
        return builder.build();
    }
}

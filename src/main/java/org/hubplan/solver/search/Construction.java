package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.improve.Dive;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.improve.Insertion;
import org.hubplan.solver.improve.LocalSearch;
import org.hubplan.solver.improve.Neighbourhood;
import org.hubplan.solver.improve.Repacking;
import org.hubplan.solver.improve.TransferChains;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** The ways in which one job makes a new plan. A result has no overloads, but may be partial or break side rows. */
final class Construction {
    private static final MemeticParameters TUNING = MemeticParameters.DEFAULT;

    private final AssignmentProblem problem;
    private final int failures;
    private final long ticks;
    private final SplittableRandom random;
    private final Effort effort;

    /** @param failures earlier tries that ended without a plan, each of which is a reason for more time and links */
    Construction(AssignmentProblem problem, int failures, SplittableRandom random, Effort effort) {
        this.problem = problem;
        this.failures = failures;
        this.random = random;
        this.effort = effort;
        ticks = (TUNING.leastRepairTicks() + TUNING.repairTicks() * problem.terminals()) * (1 + failures / 2);
    }

    /** A plan from the bound: see {@link Dive#from}. */
    WorkingPlan dive(Guide guide, int care, double noise) {
        WorkingPlan plan = Dive.from(problem, guide, care, noise, random, effort);
        if (guide.temperature() > 0) {
            // Tiny knapsacks are left with scattered units of room, which only chains of swaps can gather.
            LinkGraph core = guide.core();
            WorkingPlan swapped = plan.copy();
            Arrays.stream(plan.unassignedByDemand()).forEach(terminal -> swapped.move(core, core.first[terminal]));
            TransferChains chains = new TransferChains(swapped, core, guide.price(), effort);
            if (chains.repair(ticks)) {
                chains.descend(site -> true, ticks);
                plan = swapped;
            }
        }
        return mend(plan, guide);
    }

    /** A child that has one parent's members on a group of related concentrators, and the other's elsewhere. */
    WorkingPlan cross(WorkingPlan mother, WorkingPlan father, Guide guide) {
        WorkingPlan child = mother.copy();
        int[] differences = mother.differences(father);
        if (differences.length > 0) {
            int size = 1
                    + (int) (child.terminals() * random.nextDouble(TUNING.leastCrossShare(), TUNING.mostCrossShare()));
            int seed = differences[random.nextInt(differences.length)];
            Arrays.stream(new Neighbourhood(father, guide, null, random).around(seed, size, 1, effort))
                    .forEach(terminal -> child.follow(father, terminal));
        }
        return mend(child, guide);
    }

    /** Chains cannot mend side rows, so with those a cool annealing does. */
    WorkingPlan mend(WorkingPlan plan, Guide guide) {
        LinkGraph graph = guide.core();
        if (problem.sideLimits().isEmpty()) {
            return mend(plan, graph, guide.price());
        }
        int[] start = graph.linksOf(plan::concentratorOf);
        Annealing.Cooling cooling =
                new Annealing.Cooling(Annealing.scaleOf(graph, start), TUNING.mendingHeat(), ticks / 2, true);
        Annealing annealing = new Annealing(graph, start, guide.limitPrice(), guide.rowPrices(), cooling, random);
        annealing.advance(Long.MAX_VALUE, effort);
        Arrays.stream(annealing.links()).forEach(link -> plan.move(graph, link));
        return plan;
    }

    /**
     * Turns any assignment into a locally optimal plan if the ticks allow, and may change the one given. Repair gives the
     * cheapest plans where it converges. Where it does not, it leaves the plan dearer, so insertion starts afresh.
     */
    WorkingPlan mend(WorkingPlan plan, LinkGraph graph, double[] price) {
        WorkingPlan inserted = plan.copy();
        LocalSearch search = new LocalSearch(plan, graph, price, random, effort);
        if (search.repair(Math.max(Math.min(ticks, TUNING.quickRepairTicks()), ticks / TUNING.repairDivisor()))) {
            search.descend(ticks);
            return plan;
        }
        FirstFit.liftOverloads(inserted, effort);
        Insertion.complete(inserted, graph, price, ticks, effort);
        for (WorkingPlan each : List.of(plan, inserted)) {
            FirstFit.complete(each, price, effort);
            if (each.isFeasible()) {
                new LocalSearch(each, graph, price, random, effort).descend(ticks);
            }
        }
        return Collections.min(
                List.of(plan, inserted),
                Comparator.comparingInt(WorkingPlan::unassigned).thenComparingLong(WorkingPlan::cost));
    }

    /** Completes a partial plan for which the promising links have not sufficed: on more links, or by repacking. */
    WorkingPlan rescue(WorkingPlan partial, double[] price) {
        int links = Math.min(TUNING.rescueLinks() * (2 + failures) / 2, TUNING.mostRescueLinks() / problem.terminals());
        LinkGraph graph =
                new LinkPicker(problem).cheapest(price, Math.max(TUNING.leastRescueLinks(), links), null, effort);
        WorkingPlan plan = mend(partial, graph, price);
        if (plan.isFeasible()) {
            return plan;
        }
        plan = Repacking.complete(plan, effort);
        return plan.isFeasible() ? mend(plan, graph, price) : plan;
    }
}

package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.improve.Dive;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.improve.Insertion;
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
        return mend(Dive.from(problem, guide, care, noise, random, effort), guide);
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

    /** Changes any assignment in place. Chains of swaps end its overloads, and insertion those that they cannot. */
    WorkingPlan mend(WorkingPlan plan, LinkGraph graph, double[] price) {
        Arrays.stream(plan.unassignedByDemand()).forEach(terminal -> plan.move(graph, graph.first[terminal]));
        TransferChains chains = new TransferChains(plan, graph, price, effort);
        if (!chains.repair(Math.max(Math.min(ticks, TUNING.quickRepairTicks()), ticks / TUNING.repairDivisor()))) {
            FirstFit.liftOverloads(plan, effort);
            Insertion.complete(plan, graph, price, ticks, effort);
            FirstFit.complete(plan, price, effort);
        }
        if (plan.isFeasible()) {
            chains.descend(site -> true, ticks);
        }
        return plan;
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

package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.improve.Dive;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.improve.Insertion;
import org.hubplan.solver.improve.LocalSearch;
import org.hubplan.solver.improve.Neighbourhood;
import org.hubplan.solver.improve.Repacking;
import org.hubplan.solver.improve.Reseating;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** The ways in which a new member of the population comes about. A result has no overloads, but may be partial. */
final class Construction {
    private static final MemeticParameters TUNING = MemeticParameters.DEFAULT;

    private Construction() {}

    /** A plan from the bound: see {@link Dive#from}. */
    static WorkingPlan dive(
            AssignmentProblem problem,
            Guide guide,
            int care,
            double noise,
            long ticks,
            SplittableRandom random,
            Effort effort) {
        WorkingPlan dived = Dive.from(problem, guide, care, noise, random, effort);
        return mend(dived, guide, ticks, random, effort);
    }

    /**
     * Turns any assignment into a locally optimal plan if the ticks allow, and may change the one given. Repair gives the
     * cheapest plans where it converges. Where it does not, it leaves the plan dearer, so insertion starts afresh.
     */
    static WorkingPlan mend(
            WorkingPlan homing, LinkGraph graph, double[] price, long ticks, SplittableRandom random, Effort effort) {
        WorkingPlan given = homing.copy();
        LocalSearch search = new LocalSearch(homing, graph, price, random, effort);
        if (search.repair(Math.max(Math.min(ticks, TUNING.quickRepairTicks()), ticks / TUNING.repairDivisor()))) {
            search.descend(ticks);
            return homing;
        }
        FirstFit.complete(homing, price, effort);
        if (homing.isFeasible()) {
            search.descend(ticks);
        }
        WorkingPlan inserted = insert(given, graph, price, ticks, random, effort);
        return Stream.of(homing, inserted)
                .min(Comparator.comparingInt(WorkingPlan::unassigned).thenComparingLong(WorkingPlan::cost))
                .orElseThrow();
    }

    /** Chains cannot mend side rows, so with those a cool annealing does. Its result may still break limits. */
    private static WorkingPlan mend(
            WorkingPlan homing, Guide guide, long ticks, SplittableRandom random, Effort effort) {
        LinkGraph graph = guide.core();
        if (homing.problem().sideLimits().isEmpty()) {
            return mend(homing, graph, guide.price(), ticks, random, effort);
        }
        int[] start = AnnealingBasis.linksOf(homing::concentratorOf, graph);
        Annealing.Cooling cooling = new Annealing.Cooling(
                Annealing.scaleOf(graph, start), ReannealingParameters.DEFAULT.mendingHeat(), ticks / 2, true);
        Annealing annealing =
                new AnnealingBasis(graph, guide.limitPrice(), guide.rowPrices()).anneal(start, cooling, random);
        annealing.advance(Long.MAX_VALUE, effort);
        Arrays.stream(annealing.links()).forEach(link -> homing.move(graph, link));
        return homing;
    }

    private static WorkingPlan insert(
            WorkingPlan homing, LinkGraph graph, double[] price, long ticks, SplittableRandom random, Effort effort) {
        FirstFit.liftOverloads(homing, effort);
        Insertion.complete(homing, graph, price, ticks, effort);
        FirstFit.complete(homing, price, effort);
        if (homing.isFeasible()) {
            Reseating.improve(homing, price, random, effort);
            new LocalSearch(homing, graph, price, random, effort).descend(ticks);
        }
        return homing;
    }

    /** Completes a partial plan for which the promising links have not sufficed: on more links, or by repacking. */
    static WorkingPlan rescue(
            WorkingPlan partial, int links, double[] price, long ticks, SplittableRandom random, Effort effort) {
        LinkGraph graph = new LinkPicker(partial.problem()).cheapest(price, links, null, effort);
        WorkingPlan homing = mend(partial, graph, price, ticks, random, effort);
        if (homing.isFeasible()) {
            return homing;
        }
        homing = Repacking.complete(homing, effort);
        return homing.isFeasible() ? mend(homing, graph, price, ticks, random, effort) : homing;
    }

    /** A child that has one parent's members on a group of related concentrators, and the other's elsewhere. */
    static WorkingPlan cross(
            WorkingPlan mother, WorkingPlan father, Guide guide, long ticks, SplittableRandom random, Effort effort) {
        WorkingPlan child = mother.copy();
        int[] differences = mother.differences(father);
        if (differences.length > 0) {
            int size = 1
                    + (int) (child.terminals()
                            * (TUNING.leastCrossShare() + TUNING.crossShareRange() * random.nextDouble()));
            int seed = differences[random.nextInt(differences.length)];
            Arrays.stream(new Neighbourhood(father, guide, null, random).around(seed, size, 1, effort))
                    .forEach(terminal -> child.follow(father, terminal));
        }
        return mend(child, guide, ticks, random, effort);
    }
}

package org.hubplan.solver.hybrid;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.hybrid.bound.Effort;
import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.hybrid.bound.LinkGraph;
import org.hubplan.solver.hybrid.bound.LinkPicker;
import org.hubplan.solver.hybrid.local.Dive;
import org.hubplan.solver.hybrid.local.FirstFit;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.hybrid.local.LocalSearch;
import org.hubplan.solver.hybrid.local.Repacking;
import org.hubplan.solver.hybrid.region.Neighbourhood;
import org.hubplan.solver.problem.Problem;

/** The ways in which a new member of the population comes about. A result has no overloads, but may be partial. */
final class Nursery {
    /** How far chance reorders the terminals in every dive but the first. */
    static final double DIVE_NOISE = 0.3;

    private Nursery() {}

    /** A plan from the bound: see {@link Dive#from}. */
    static Homing dive(
            Problem problem, Guide guide, int care, double noise, long ticks, SplittableRandom random, Effort effort) {
        Homing dived = Dive.from(problem, guide, care, noise, random, effort);
        return mend(dived, guide.core(), guide.price(), ticks, random, effort);
    }

    /** Turns any assignment into a locally optimal plan if the ticks allow; changes it in place. */
    static Homing mend(
            Homing homing, LinkGraph graph, double[] price, long ticks, SplittableRandom random, Effort effort) {
        LocalSearch search = new LocalSearch(homing, graph, price, random, effort);
        if (!search.repair(ticks)) {
            FirstFit.complete(homing, price, effort);
        }
        if (homing.isFeasible()) {
            search.descend(ticks);
        }
        return homing;
    }

    /** Completes a partial plan for which the promising links have not sufficed: on more links, or by repacking. */
    static Homing rescue(
            Homing partial, int links, double[] price, long ticks, SplittableRandom random, Effort effort) {
        LinkGraph graph = new LinkPicker(partial.problem()).cheapest(price, links, null, effort);
        Homing homing = mend(partial, graph, price, ticks, random, effort);
        if (homing.isFeasible()) {
            return homing;
        }
        homing = Repacking.complete(homing, effort);
        return homing.isFeasible() ? mend(homing, graph, price, ticks, random, effort) : homing;
    }

    /** A child that has one parent's members on a group of related concentrators, and the other's elsewhere. */
    static Homing cross(Homing mother, Homing father, Guide guide, long ticks, SplittableRandom random, Effort effort) {
        Homing child = mother.copy();
        int[] differences = mother.differences(father);
        if (differences.length > 0) {
            int size = 1 + (int) (child.terminals() * (0.2 + 0.4 * random.nextDouble()));
            int seed = differences[random.nextInt(differences.length)];
            Arrays.stream(new Neighbourhood(father, guide, null, random).around(seed, size, 1, effort))
                    .forEach(terminal -> child.follow(father, terminal));
        }
        return mend(child, guide.core(), guide.price(), ticks, random, effort);
    }
}

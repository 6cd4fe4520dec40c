package org.hubplan.solver.genetic;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.SplittableRandom;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Crossover;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.Mutation;
import org.hubplan.solver.settings.SolverSettings;

/** Writes chromosomes: those of a first population, and children. For one thread. */
final class Breeder {
    private final AssignmentProblem problem;
    private final int[] freeTerminals;
    private final Permutations permutations;
    private final boolean seeded;
    private final int leading;
    private final Crossover crossover;
    private final double crossoverRate;
    private final double leastMutationRate;
    private final double mostMutationRate;

    Breeder(AssignmentProblem problem, int[] freeTerminals, SolverSettings settings) {
        this.problem = problem;
        this.freeTerminals = freeTerminals;
        permutations = new Permutations(problem.terminals());
        seeded = settings.encoding() == Encoding.SEEDED_LC1;
        leading = Math.min(freeTerminals.length, Decoder.usableConcentrators(problem).length);
        crossover = requireNonNull(settings.crossover());
        crossoverRate = requireNonNull(settings.crossoverRate());
        leastMutationRate = requireNonNull(settings.mutationRate());
        mostMutationRate = settings.mutation() == Mutation.FIXED
                ? leastMutationRate
                : Math.max(leastMutationRate, requireNonNull(settings.maxMutationRate()));
    }

    /** A random order. Seeded LC1 sorts all but the first C by falling demand, and swaps a tenth of T to the front. */
    void founder(int[] order, SplittableRandom random) {
        System.arraycopy(freeTerminals, 0, order, 0, order.length);
        Permutations.shuffle(order, random);
        if (seeded) {
            Permutations.sort(order, leading, Comparator.comparingLong(terminal -> -problem.leastDemand(terminal)));
            int swaps = Math.min(order.length / 10, Math.min(leading, order.length - leading));
            for (int position = 0; position < swaps; position++) {
                Permutations.swap(order, position, leading + position);
            }
        }
    }

    /** An order that decodes to about this assignment: terminals that it gives their cheapest link come first. */
    void imitation(int[] order, int[] assignment, NearLinks near) {
        int[] homed = problem.feasiblePart(assignment);
        long[] premium = new long[homed.length];
        for (int terminal : freeTerminals) {
            premium[terminal] = homed[terminal] == AssignmentProblem.UNASSIGNED
                    ? Long.MAX_VALUE
                    : problem.cost(terminal, homed[terminal]) - near.cost[terminal * near.width];
        }
        System.arraycopy(freeTerminals, 0, order, 0, order.length);
        Permutations.sort(order, 0, Comparator.comparingLong(terminal -> premium[terminal]));
    }

    void child(int[] order, int[] mother, int[] father, SplittableRandom random) {
        if (random.nextDouble() >= crossoverRate) {
            System.arraycopy(mother, 0, order, 0, order.length);
        } else if (crossover == Crossover.CYCLE) {
            permutations.cycle(mother, father, random::nextBoolean, order);
        } else {
            int one = random.nextInt(order.length + 1);
            int other = random.nextInt(order.length + 1);
            permutations.partiallyMapped(mother, father, Math.min(one, other), Math.max(one, other), order);
        }
        double rate =
                leastMutationRate + (mostMutationRate - leastMutationRate) * Permutations.likeness(mother, father);
        if (random.nextDouble() < rate) {
            Permutations.swap(order, random.nextInt(order.length), random.nextInt(order.length));
        }
    }
}

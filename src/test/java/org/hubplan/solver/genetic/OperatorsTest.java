package org.hubplan.solver.genetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Scenario;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.Crossover;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.FitnessScaling;
import org.hubplan.solver.settings.Mutation;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OperatorsTest {
    private final int[] mother = {0, 1, 2, 3, 4, 5, 6};
    private final int[] father = {2, 6, 4, 3, 0, 1, 5};
    private final int[] child = new int[7];

    @Test
    void pmxTakesASegmentAndMapsItsClashes() {
        new Permutations(7).partiallyMapped(mother, father, 1, 3, child);

        assertThat(child).containsExactly(4, 1, 2, 3, 0, 6, 5);
    }

    @Test
    void cycleCrossoverTakesWholeCycles() {
        Iterator<Boolean> fromMother = List.of(true, false).iterator();

        new Permutations(7).cycle(mother, father, fromMother::next, child);

        assertThat(child).containsExactly(0, 6, 2, 3, 4, 1, 5);
    }

    @ParameterizedTest
    @EnumSource
    void childrenArePermutations(Crossover crossover) {
        Breeder breeder = breeder(SolverSettings.builder().crossover(crossover));
        SplittableRandom random = new SplittableRandom(1);
        int[][] orders = new int[3][100];
        for (int trial = 0; trial < 100; trial++) {
            breeder.founder(orders[0], random);
            breeder.founder(orders[1], random);
            breeder.child(orders[2], orders[0], orders[1], random);
            assertThat(IntStream.of(orders[2]).distinct().count()).isEqualTo(100);
        }
    }

    @ParameterizedTest
    @CsvSource({"FIXED, 70, 130", "ADAPTIVE, 970, 1000"})
    void onlyAdaptiveMutationRisesForEqualParents(Mutation mutation, int least, int most) {
        Breeder breeder = breeder(SolverSettings.builder().mutation(mutation));
        SplittableRandom random = new SplittableRandom(1);
        int[] parent = IntStream.range(0, 100).toArray();
        int[] order = new int[100];
        int mutated = 0;
        for (int trial = 0; trial < 1000; trial++) {
            breeder.child(order, parent, parent, random);
            mutated += Arrays.equals(order, parent) ? 0 : 1;
        }
        assertThat(mutated).isBetween(least, most);
    }

    @Test
    void seedingMovesTheLargestDemandsToTheFront() {
        AssignmentProblem problem = problem();
        int[] order = new int[100];

        breeder(SolverSettings.builder().encoding(Encoding.SEEDED_LC1)).founder(order, new SplittableRandom(1));

        List<Long> demands = IntStream.of(order).mapToObj(problem::leastDemand).toList();
        List<Long> sorted = new ArrayList<>(demands.subList(0, 10));
        sorted.addAll(demands.subList(problem.concentrators() + 10, 100));
        assertThat(sorted)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .startsWith(6L)
                .endsWith(1L);
    }

    @ParameterizedTest
    @CsvSource({"WINDOW, 0.6, 0.0", "INVERSE, 0.571, 0.143", "RANK, 0.5, 0.167"})
    void theWheelFollowsItsScaling(FitnessScaling scaling, double bestShare, double worstShare) {
        RouletteWheel wheel = new RouletteWheel(new double[] {40, 10, 20}, scaling);
        SplittableRandom random = new SplittableRandom(1);
        double[] shares = new double[3];
        for (int spin = 0; spin < 20_000; spin++) {
            shares[wheel.spin(random)] += 1 / 20_000.0;
        }
        assertThat(shares[1]).isBetween(bestShare - 0.02, bestShare + 0.02);
        assertThat(shares[0]).isBetween(worstShare - 0.02, worstShare + 0.02);
    }

    private static AssignmentProblem problem() {
        return new AssignmentProblem(Scenario.of(NetworkGenerator.generate(100, 12, 7, 1)));
    }

    private static Breeder breeder(SolverSettings.Builder settings) {
        int[] terminals = IntStream.range(0, 100).toArray();
        return new Breeder(
                problem(), terminals, settings.algorithm(Algorithm.GA).build().resolved());
    }
}

package org.hubplan.solver.lagrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Knapsacks too large to list, against the textbook's table. */
class ExpandingCoreTest {
    private final Knapsack sack = new Knapsack();

    @ParameterizedTest
    @ValueSource(ints = {40, 600})
    void fillsToTheOptimumWhateverTheLastKnapsackLeft(int capacity) {
        Random random = new Random(capacity);
        for (int trial = 0; trial < 100; trial++) {
            fill(random, capacity, 1);

            double value = sack.solve();

            assertThat(sack.takesHints()).isEqualTo(capacity > KnapsackParameters.DEFAULT.tableCapacity());
            assertThat(value).isCloseTo(optimum(-1), within(1e-6));
            assertThat(takenProfit()).isCloseTo(value, within(1e-6));
            assertThat(sack.boundAt(sack.criticalRatio())).isGreaterThanOrEqualTo(value - 1e-6);
        }
    }

    @Test
    void givesABoundWhereItGivesUp() {
        Random random = new Random(1);
        int givenUp = 0;
        for (int trial = 0; trial < 10; trial++) {
            fill(random, 20_001, 0);

            double value = sack.solve();

            assertThat(optimum(-1)).isBetween(takenProfit() - 1e-6, value + 1e-6);
            givenUp += value > takenProfit() + 1e-6 ? 1 : 0;
        }
        assertThat(givenUp).isPositive();
    }

    @Test
    void aLossInACoarserUnitIsNeverOverstated() {
        Random random = new Random(2);
        KnapsackLosses losses = new KnapsackLosses(sack);
        for (int trial = 0; trial < 5; trial++) {
            fill(random, 3000, 1);
            double value = sack.solve();

            losses.analyse(value);

            int[] taken = IntStream.range(0, sack.size)
                    .filter(item -> sack.taken[item])
                    .toArray();
            for (int item : taken) {
                assertThat(losses.ifFlipped(item)).isBetween(0.0, value - optimum(item) + 1e-6);
            }
            assertThat(Arrays.stream(taken).mapToDouble(losses::ifFlipped).sum())
                    .isPositive();
        }
    }

    /** Without noise it is a subset sum of even weights, in which no filling dominates or reaches an odd capacity. */
    private void fill(Random random, int capacity, double noise) {
        sack.reset(capacity, 50);
        for (int item = 0; item < 50; item++) {
            long weight = 2 + 2L * random.nextInt(capacity / 10);
            sack.offer(item, weight * (1 + noise * random.nextDouble()), weight);
        }
    }

    private double takenProfit() {
        int[] taken =
                IntStream.range(0, sack.size).filter(item -> sack.taken[item]).toArray();
        assertThat(Arrays.stream(taken).mapToLong(item -> sack.weight[item]).sum())
                .isLessThanOrEqualTo(sack.capacity);
        return Arrays.stream(taken).mapToDouble(item -> sack.profit[item]).sum();
    }

    private double optimum(int without) {
        double[] best = new double[(int) sack.capacity + 1];
        for (int item = 0; item < sack.size; item++) {
            for (int room = best.length - 1; item != without && room >= sack.weight[item]; room--) {
                best[room] = Math.max(best[room], best[room - (int) sack.weight[item]] + sack.profit[item]);
            }
        }
        return best[best.length - 1];
    }
}

package org.hubplan.solver.lagrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnapsackTest {
    private static final double TOLERANCE = 1e-9;

    private final Knapsack sack = new Knapsack();
    private final KnapsackLosses losses = new KnapsackLosses(sack);

    @ParameterizedTest
    @ValueSource(longs = {6, 100, 5_000_000_000L})
    void matchesBruteForceAndNeverOverstatesALoss(long heaviest) {
        Random random = new Random(heaviest);
        for (int trial = 0; trial < 300; trial++) {
            fill(random, heaviest);

            double first = sack.solve();
            sack.ratio *= 0.5 + random.nextDouble();
            sack.taken[0] ^= random.nextBoolean();
            double value = sack.solve();
            assertThat(value).as("whatever the hints").isCloseTo(first, within(TOLERANCE));
            losses.analyse(value);

            assertThat(value).isCloseTo(best(set -> true, sack.capacity), within(TOLERANCE));
            int taken = takenSet();
            assertThat(best(set -> set == taken, sack.capacity)).isCloseTo(value, within(TOLERANCE));
            for (int item = 0; item < sack.size; item++) {
                int bit = 1 << item;
                double loss = value - best(set -> (set & bit) != (taken & bit), sack.capacity);
                assertThat(losses.ifFlipped(item)).isLessThanOrEqualTo(loss + TOLERANCE);
                if (heaviest <= 100 && Double.isFinite(loss)) {
                    assertThat(losses.ifFlipped(item)).isCloseTo(loss, within(TOLERANCE));
                }
            }
            long weight = random.nextLong(sack.capacity + 1);
            assertThat(losses.ifAdded(-1, weight))
                    .isLessThanOrEqualTo(value + 1 - best(set -> true, sack.capacity - weight) + TOLERANCE);
        }
    }

    /** Profits nearly in proportion to the weights are the hard kind, and the usual one near the best multipliers. */
    private void fill(Random random, long heaviest) {
        int items = 1 + random.nextInt(10);
        double noise = random.nextBoolean() ? 0.02 : 1;
        sack.reset(random.nextLong(3 * heaviest), items);
        for (int item = 0; item < items; item++) {
            long weight = random.nextLong(heaviest + 1);
            sack.offer(item, (double) weight / heaviest + noise * (random.nextDouble() - 0.3), weight);
        }
    }

    private int takenSet() {
        int set = 0;
        for (int item = 0; item < sack.size; item++) {
            set |= sack.taken[item] ? 1 << item : 0;
        }
        return set;
    }

    private double best(IntPredicate allowed, long capacity) {
        double best = Double.NEGATIVE_INFINITY;
        for (int set = 0; set < 1 << sack.size; set++) {
            double profit = 0;
            long weight = 0;
            for (int item = 0; item < sack.size; item++) {
                profit += (set >> item & 1) * sack.profit[item];
                weight += (set >> item & 1) * sack.weight[item];
            }
            best = weight <= capacity && allowed.test(set) ? Math.max(best, profit) : best;
        }
        return best;
    }
}

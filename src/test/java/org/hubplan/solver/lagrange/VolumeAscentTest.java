package org.hubplan.solver.lagrange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

/** Three sets of cost 2 each cover two of three rows. The linear optimum takes half of each, and costs 3. */
class VolumeAscentTest {
    private static final VolumeAscent.Pace PACE = new VolumeAscent.Pace(400, 0.1, 10, false);

    private final Cover cover = new Cover();
    private final VolumeAscent ascent = new VolumeAscent(cover, new double[] {1, 1, 1});
    private final double[] multiplier = {0, 0.3, 2};

    @Test
    void reachesTheLinearOptimumAndAveragesToAFractionalCover() {
        Arrays.fill(ascent.lowest, 0);

        assertThat(climb(100)).isBetween(2.98, 3 + 1e-9);
        assertThat(Arrays.stream(cover.used).map(sum -> sum / ascent.totalWeight()))
                .allMatch(share -> share >= 0.45 && share < 0.7);
    }

    @Test
    void keepsToItsBoxAndToTheActiveMultipliers() {
        ascent.highest[0] = 0.25;
        multiplier[2] = 0.5;
        ascent.restrictTo(2, index -> index);

        assertThat(climb(100)).isBetween(2.2, 2.25 + 1e-9);
        assertThat(multiplier[0]).isLessThanOrEqualTo(0.25);
        assertThat(multiplier[2]).isEqualTo(0.5);
    }

    @Test
    void stopsOnceTheBoundPassesTheCutoff() {
        assertThat(climb(2)).isGreaterThan(2);
        assertThat(cover.evaluations).isLessThan(20);
    }

    private double climb(long cutoff) {
        return ascent.climb(multiplier, cutoff, 0.5, PACE, Assignments.effort());
    }

    private static final class Cover implements LagrangianDual {
        final double[] used = new double[3];
        final int[] taken = new int[3];
        int evaluations;

        @Override
        public double evaluate(double[] multiplier, double[] subgradient, Effort effort) {
            evaluations++;
            double bound = 0;
            for (int set = 0; set < 3; set++) {
                double reduced = 2 - multiplier[set] - multiplier[(set + 1) % 3];
                taken[set] = reduced < 0 ? 1 : 0;
                bound += multiplier[set] + taken[set] * reduced;
            }
            Arrays.setAll(subgradient, row -> 1 - taken[row] - taken[(row + 2) % 3]);
            return bound;
        }

        @Override
        public boolean isOptimal() {
            return false;
        }

        @Override
        public void accumulate(double weight) {
            Arrays.setAll(used, set -> used[set] + weight * taken[set]);
        }

        @Override
        public long roundUp(double bound) {
            return (long) Math.ceil(bound - 1e-9);
        }
    }
}

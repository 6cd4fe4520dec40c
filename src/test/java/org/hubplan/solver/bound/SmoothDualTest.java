package org.hubplan.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

class SmoothDualTest {
    private static final double WIDTH = 5;
    private static final double STEP = 1e-5;

    /** Under a tiny radius the damping drowns the curvature, and Newton's direction is a known function of the gradient. */
    @Test
    void theGradientIsThatOfTheValue() {
        SplittableRandom random = new SplittableRandom(1);
        double radius = 1e-9;
        for (int trial = 0; trial < 30; trial++) {
            SmoothDual dual = new SmoothDual(graph(random), WIDTH);
            double[] at = random.doubles(6, 0.5, 3).toArray();
            double[] slope = IntStream.range(0, at.length)
                    .mapToDouble(
                            index -> (valueAt(dual, at, index, STEP) - valueAt(dual, at, index, -STEP)) / (2 * STEP))
                    .toArray();

            dual.evaluate(at, Assignments.effort());
            double[] direction = dual.newtonDirection(at, new double[at.length], radius, Assignments.effort());

            for (int index = 0; index < at.length; index++) {
                double damping = Math.abs(slope[index]) + PriceParameters.DEFAULT.leastDamping();
                assertThat(direction[index] / (radius * WIDTH) * damping).isCloseTo(slope[index], within(1e-3));
                if (Math.abs(slope[index]) > 0.1) {
                    double share = Math.abs(direction[index]) / (radius * WIDTH);
                    assertThat(PriceParameters.DEFAULT.leastDamping() * share / (1 - share))
                            .isCloseTo(Math.abs(slope[index]), within(0.01));
                }
            }
        }
    }

    @Test
    void newtonsDirectionClimbs() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 30; trial++) {
            SmoothDual dual = new SmoothDual(graph(random), WIDTH);
            double[] at = random.doubles(6, 0.5, 3).toArray();
            double before = dual.evaluate(at, Assignments.effort());

            double[] direction = dual.newtonDirection(at, new double[at.length], 1, Assignments.effort());

            Arrays.setAll(at, index -> at[index] + 1e-3 * direction[index]);
            assertThat(dual.evaluate(at, Assignments.effort())).isGreaterThan(before);
        }
    }

    private static double valueAt(SmoothDual dual, double[] at, int index, double shift) {
        double[] moved = at.clone();
        moved[index] += shift;
        return dual.evaluate(moved, Assignments.effort());
    }

    /** Four concentrators and two side rows, all with coefficients of 1. */
    private static LinkGraph graph(SplittableRandom random) {
        SideLimit limit = new SideLimit() {
            @Override
            public long bound() {
                return 2;
            }

            @Override
            public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
                terms.add(terminal % 2, concentrator < 2 ? 1 : 0);
            }
        };
        LinkGraph.Builder builder = new LinkGraph.Builder(random.longs(4, 2, 6).toArray(), new long[4])
                .under(new SideLimits(List.of(limit)));
        for (int terminal = 0; terminal < 12; terminal++) {
            IntStream.range(0, 4).forEach(site -> builder.addLink(site, random.nextInt(12), 1));
            builder.endTerminal();
        }
        return builder.build();
    }
}

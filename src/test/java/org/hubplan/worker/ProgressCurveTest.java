package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.runs.ProgressPoint;
import org.junit.jupiter.api.Test;

class ProgressCurveTest {
    private final ProgressCurve curve = new ProgressCurve();

    @Test
    void aNightOfSteadyGainsLeavesFewPointsAndEndsAtTheResult() {
        IntStream.range(0, 360_000).forEach(step -> curve.note(point(step / 10.0, 1_000_000 - step)));

        assertThat(curve.upTo(point(36_000, 1), true)).hasSizeBetween(300, 600).endsWith(point(36_000, 1));
    }

    @Test
    void aGainSoonAfterAnotherKeepsItsOwnTime() {
        Stream.of(point(1, 9), point(1.001, 8), point(5, 8), point(6, 8)).forEach(curve::note);

        assertThat(curve.upTo(point(6, 8), false)).containsExactly(point(1, 9), point(1.001, 8));
    }

    private static ProgressPoint point(double seconds, long cost) {
        return new ProgressPoint(seconds, BigDecimal.valueOf(cost), null);
    }
}

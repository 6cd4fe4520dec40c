package org.hubplan.solver.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ParallelLoopTest {
    @Test
    void runsEveryJobOnce() {
        int[] runs = new int[1000];
        try (ParallelLoop loop = new ParallelLoop(3)) {
            loop.forEach(runs.length, (index, member) -> runs[index]++);
        }
        assertThat(runs).containsOnly(1);
    }

    @Test
    void passesAFailureToTheCaller() {
        try (ParallelLoop loop = new ParallelLoop(3)) {
            assertThatThrownBy(() -> loop.forEach(100, (index, member) -> {
                        if (index == 57) {
                            throw new OutOfMemoryError("job 57");
                        }
                    }))
                    .isInstanceOf(OutOfMemoryError.class)
                    .hasMessage("job 57");
        }
    }
}

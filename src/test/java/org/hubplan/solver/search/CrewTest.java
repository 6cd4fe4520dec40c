package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CrewTest {
    @Test
    void runsEveryJobOnce() {
        int[] runs = new int[1000];
        try (Crew crew = new Crew(3)) {
            crew.forEach(runs.length, (index, member) -> runs[index]++);
        }
        assertThat(runs).containsOnly(1);
    }

    @Test
    void passesAFailureToTheCaller() {
        try (Crew crew = new Crew(3)) {
            assertThatThrownBy(() -> crew.forEach(100, (index, member) -> {
                        if (index == 57) {
                            throw new OutOfMemoryError("job 57");
                        }
                    }))
                    .isInstanceOf(OutOfMemoryError.class)
                    .hasMessage("job 57");
        }
    }
}

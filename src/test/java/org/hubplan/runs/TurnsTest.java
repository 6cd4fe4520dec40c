package org.hubplan.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void aWaitingJobTakesTheFirstWorkerThatIsFree() {
        List<Turns.Job> jobs =
                List.of(running(30), waiting(0, 0, 10), waiting(0, 0, 10), waiting(0, 0, 15), waiting(0, 0, 1));
        assertThat(Turns.ends(jobs, 2)).containsExactly(30, 10, 20, 35, 31);
    }

    @Test
    void priorityCountsOnlyAmongJobsThatAreDue() {
        List<Turns.Job> jobs = List.of(waiting(0, 0, 10), waiting(0, 0, 10), waiting(5, 4, 10), waiting(9, 100, 10));
        assertThat(Turns.ends(jobs, 1)).containsExactly(10, 30, 20, 110);
    }

    @Test
    void jobsThatFallDueTogetherAllWaitForThatMoment() {
        assertThat(Turns.ends(List.of(waiting(0, 50, 10), waiting(0, 50, 10)), 2))
                .containsExactly(60, 60);
    }

    private static Turns.Job running(double left) {
        return new Turns.Job(true, 0, 0, left);
    }

    private static Turns.Job waiting(int priority, double dueIn, double seconds) {
        return new Turns.Job(false, priority, dueIn, seconds);
    }
}

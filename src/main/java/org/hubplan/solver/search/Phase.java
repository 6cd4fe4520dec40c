package org.hubplan.solver.search;

import java.util.function.Function;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** A part of the search. Unless it overrides {@link #next}, its jobs follow one another, each queued by the last. */
abstract class Phase implements Activity {
    final Incumbents incumbents;
    final AssignmentProblem problem;
    final Strategy strategy;
    private @Nullable Job queued;
    private boolean busy;

    Phase(Incumbents incumbents) {
        this.incumbents = incumbents;
        problem = incumbents.problem;
        strategy = incumbents.strategy;
    }

    @Override
    public double share() {
        return 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        if (isIdle()) {
            resume(slice);
        }
        Job job = queued;
        queued = null;
        return job;
    }

    /** Called while no job is queued or under way, and may queue one of about this many ticks. */
    void resume(long slice) {}

    /** Queues a job. Since it is the only one, its work may use what the phase owns. */
    final void then(long ticks, Function<Effort, Runnable> work) {
        busy = true;
        queued = new Job(ticks, effort -> {
            Runnable commit = work.apply(effort);
            return () -> {
                busy = false;
                commit.run();
            };
        });
    }

    final boolean isIdle() {
        return !busy;
    }
}

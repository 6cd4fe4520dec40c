package org.hubplan.studies;

import java.util.Map;
import org.hubplan.runs.RunState;

/**
 * How many of a study's runs are in each state.
 *
 * @param withPlan how many have ended with a plan
 */
public record StudyProgress(
        int total, int queued, int running, int succeeded, int failed, int cancelled, int withPlan) {

    static StudyProgress of(Map<RunState, Integer> counts, int withPlan) {
        return new StudyProgress(
                counts.values().stream().mapToInt(Integer::intValue).sum(),
                counts.getOrDefault(RunState.QUEUED, 0),
                counts.getOrDefault(RunState.RUNNING, 0),
                counts.getOrDefault(RunState.SUCCEEDED, 0),
                counts.getOrDefault(RunState.FAILED, 0),
                counts.getOrDefault(RunState.CANCELLED, 0),
                withPlan);
    }

    RunState state() {
        if (queued + running > 0) {
            return queued == total ? RunState.QUEUED : RunState.RUNNING;
        }
        if (cancelled > 0) {
            return RunState.CANCELLED;
        }
        return failed > 0 ? RunState.FAILED : RunState.SUCCEEDED;
    }
}

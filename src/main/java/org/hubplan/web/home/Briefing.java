package org.hubplan.web.home;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hubplan.decisions.Decision;
import org.hubplan.runs.EndedRuns;
import org.hubplan.runs.Run;
import org.hubplan.schedules.Schedule;
import org.hubplan.studies.Study;
import org.jspecify.annotations.Nullable;

/**
 * What the home page reports. Its lists hold only the first few; its counts cover all.
 *
 * @param finished runs that belong to no study
 * @param stuck active schedules that cannot submit, or whose last firing submitted nothing
 * @param cancelled runs that belong to no study
 * @param skipping schedules that skipped a firing
 * @param unpriced the networks that had more scenarios than were held against their decisions
 * @param allDoneBy null where nothing is open
 */
public record Briefing(
        Instant since,
        EndedRuns.Counts counts,
        List<Run> finished,
        List<Study> studies,
        List<Run> failed,
        List<Schedule> stuck,
        List<Run> cancelled,
        List<Schedule> skipping,
        List<Challenge> challenges,
        List<UUID> unpriced,
        List<Pending> pending,
        long running,
        long queued,
        int workers,
        @Nullable Instant allDoneBy) {

    /**
     * A run or a study that has not ended.
     *
     * @param run the run itself, or the first open one of the study
     */
    public record Pending(Run run, @Nullable Study study, Instant until) {}

    /**
     * A run's best plan beside the adopted one, which is priced on that run's revision and under its rules.
     *
     * @param fits whether the adopted plan keeps every limit there. If not, the savings mean nothing
     * @param moreServed the demand that the run's plan serves beyond it, where serving comes before cost
     * @param sameRules whether the decision was made under the run's rules
     */
    public record Challenge(
            Run run,
            Decision decision,
            boolean fits,
            BigDecimal saving,
            @Nullable Double savingPercent,
            BigDecimal moreServed,
            boolean sameRules) {

        /** That a what-if breaks the adopted plan is what it was asked for, and no news. */
        boolean isNews() {
            if (!fits) {
                return sameRules;
            }
            return moreServed.signum() == 0 ? saving.signum() > 0 : moreServed.signum() > 0;
        }
    }
}

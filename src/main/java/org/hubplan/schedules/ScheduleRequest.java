package org.hubplan.schedules;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.hubplan.model.InputErrors;
import org.hubplan.runs.RequestChecks;
import org.hubplan.runs.RunRequest;
import org.hubplan.studies.StudyRequest;
import org.jspecify.annotations.Nullable;

/**
 * What to submit, and when. Give either a run or a study; each firing solves the network's newest revision.
 *
 * @param cron five fields as in a crontab, or Quartz's six or seven that start with the seconds
 * @param timeZone such as Europe/Berlin
 * @param overlap default: queue
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ScheduleRequest(
        String name,
        String cron,
        String timeZone,
        @Nullable RunRequest run,
        @Nullable StudyRequest study,
        @Nullable Overlap overlap) {

    public ScheduleRequest {
        InputErrors errors = new InputErrors();
        require("name", name, errors);
        RequestChecks.checkName("name", name, errors);
        require("cron", cron, errors);
        require("timeZone", timeZone, errors);
        if (run != null && study == null) {
            checkRecurs("run", run.revision(), run.notBefore(), errors);
        } else if (study != null && run == null) {
            checkRecurs("study", study.revision(), study.notBefore(), errors);
        } else {
            errors.add("run", "give either a run or a study");
        }
        errors.throwIfAny();
    }

    private static void require(String field, @Nullable String value, InputErrors errors) {
        if (value == null || value.isBlank()) {
            errors.add(field, "is required");
        }
    }

    private static void checkRecurs(
            String field, @Nullable Integer revision, @Nullable Instant notBefore, InputErrors errors) {
        if (revision != null) {
            errors.add(field + ".revision", "must be left out: a schedule solves the newest revision");
        }
        if (notBefore != null) {
            errors.add(field + ".notBefore", "must be left out: the cron expression says when");
        }
    }
}

package org.hubplan.runs;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** What a run was asked to solve, as the audit chain vouches for it. */
@Singleton
final class RequestContent implements CoveredContent {
    @Override
    public String kind() {
        return "request";
    }

    @Override
    public String query() {
        return """
                select id, 0 as part, 0 as position, network_id, revision, name, tags, config, algorithm, solver,
                    alternatives, sha256(convert_to(rules, 'UTF8')) as rules, current_from_run, current_from_rank,
                    start_from_run, start_from_rank, priority, not_before, study_id, scenario, schedule_id,
                    submitted_by, created_at
                from run""";
    }
}

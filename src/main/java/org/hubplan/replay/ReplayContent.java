package org.hubplan.replay;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** Has the audit chain vouch for every replay that has ended. */
@Singleton
final class ReplayContent implements CoveredContent {
    @Override
    public String kind() {
        return "replay";
    }

    @Override
    public String query() {
        return """
                select id, 0 as part, 0 as position, run_id, state, requested_by, requested_at, finished_at, failure, report
                from replay where finished_at is not null""";
    }
}

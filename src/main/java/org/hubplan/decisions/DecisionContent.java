package org.hubplan.decisions;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** Has the audit chain vouch for every column of a decision. */
@Singleton
final class DecisionContent implements CoveredContent {
    @Override
    public String kind() {
        return "decision";
    }

    @Override
    public String query() {
        return """
                select id, 0 as part, 0 as position, network_id, number, revision, run_id, rank, cost, rationale,
                       supersedes, decided_by, decided_at
                from decision""";
    }
}

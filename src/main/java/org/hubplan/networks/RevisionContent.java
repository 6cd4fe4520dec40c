package org.hubplan.networks;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** Has the audit chain vouch for every column of a revision. */
@Singleton
final class RevisionContent implements CoveredContent {
    @Override
    public String kind() {
        return "revision";
    }

    @Override
    public String query() {
        return """
                select network_id as id, revision as part, 0 as position, sha256(content), content_hash, name, metric,
                       terminal_count, concentrator_count, link_count, total_demand, total_capacity, created_at,
                       created_by
                from network_revision""";
    }
}

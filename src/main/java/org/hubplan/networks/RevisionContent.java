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
        // The provenance's hash follows the content's, so that a revision without one keeps the hash that it had.
        return """
                select network_id as id, revision as part, 0 as position,
                       sha256(content) || coalesce(sha256(convert_to(provenance, 'UTF8')), ''), content_hash, name, metric,
                       terminal_count, concentrator_count, link_count, total_demand, total_capacity, created_at,
                       created_by
                from network_revision""";
    }
}

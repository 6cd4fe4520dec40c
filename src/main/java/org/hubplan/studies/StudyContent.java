package org.hubplan.studies;

import jakarta.inject.Singleton;
import org.hubplan.audit.CoveredContent;

/** A study's request, as the audit chain vouches for it. */
@Singleton
final class StudyContent implements CoveredContent {
    @Override
    public String kind() {
        return "study";
    }

    @Override
    public String query() {
        return """
                select id, 0 as part, 0 as position, network_id, revision, name,
                    sha256(convert_to(request, 'UTF8')) as request, schedule_id, submitted_by, created_at
                from study""";
    }
}

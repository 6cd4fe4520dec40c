package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.hibernate.Session;

/** A run's JSON documents as the very text that the audit chain has hashed, whichever release wrote it. */
@ApplicationScoped
@Transactional
public class StoredDocuments {
    private final Session session;

    StoredDocuments(Session session) {
        this.session = session;
    }

    public String rules(UUID runId) {
        return text("select rules from run where id = ?1", runId);
    }

    public String summary(UUID runId) {
        return text("select summary from run_result where run_id = ?1", runId);
    }

    private String text(String query, UUID runId) {
        return session.createNativeQuery(query, String.class)
                .setParameter(1, runId)
                .getSingleResult();
    }
}

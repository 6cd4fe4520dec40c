package org.hubplan.audit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.io.UncheckedIOException;
import org.hibernate.Session;

/** Writes audit events. An event commits or rolls back with the change that it describes. */
@ApplicationScoped
public class AuditTrail {
    private final EntityManager entities;
    private final Actors actors;
    private final ObjectMapper json;

    AuditTrail(EntityManager entities, Actors actors, ObjectMapper json) {
        this.entities = entities;
        this.actors = actors;
        this.json = json;
    }

    /** Records a change by the current actor in the caller's transaction. Takes no lock before the commit. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void record(Change change) {
        Session session = entities.unwrap(Session.class);
        if (change.content != null) {
            // Content is hashed as the database holds it, which is how verification will read it.
            session.flush();
        }
        String details = details(change);
        session.doWork(connection -> PendingEvents.add(connection, change, actors.current(), details));
    }

    private String details(Change change) {
        try {
            return json.writeValueAsString(change.details);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}

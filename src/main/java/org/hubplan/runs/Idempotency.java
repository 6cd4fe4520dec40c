package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hubplan.audit.Actors;
import org.hubplan.audit.Sha256;
import org.hubplan.http.Problem;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Makes a repeated submission harmless. A key belongs to the actor who sent it, and is kept for good. */
@ApplicationScoped
public class Idempotency {
    public static final String HEADER = "Idempotency-Key";
    private static final int LONGEST_KEY = 255;

    private final Session session;
    private final Actors actors;

    Idempotency(Session session, Actors actors) {
        this.session = session;
        this.actors = actors;
    }

    /**
     * Has the request stored under a new id, unless its key has been used before.
     *
     * @return the new id, or the one that the key's first use made
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public UUID once(@Nullable String key, Record request, Consumer<UUID> store) {
        UUID id = UUID.randomUUID();
        UUID first = key == null ? id : reserve(key, request, id);
        if (first.equals(id)) {
            store.accept(id);
        }
        return first;
    }

    private UUID reserve(String key, Record request, UUID id) {
        if (key.isBlank() || key.length() > LONGEST_KEY) {
            throw new InvalidInputException(HEADER, "must have 1 to %d characters".formatted(LONGEST_KEY));
        }
        String hash = Sha256.of(request.getClass().getSimpleName() + StoredJson.write(request));
        // The insert waits for a concurrent one with the same key, and then sees its row.
        Object[] first = session.createNativeQuery("""
                        insert into submission_key values (?1, ?2, ?3, ?4)
                        on conflict (actor, key) do update set key = excluded.key
                        returning subject_id, request_hash""", Object[].class)
                .setParameter(1, actors.current())
                .setParameter(2, key)
                .setParameter(3, hash)
                .setParameter(4, id)
                .getSingleResult();
        if (!hash.equals(first[1])) {
            throw new Problem(422, "This %s was used for another request. Send a new key.".formatted(HEADER));
        }
        return (UUID) first[0];
    }
}

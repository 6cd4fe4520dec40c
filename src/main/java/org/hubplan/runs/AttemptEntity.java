package org.hubplan.runs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of {@code run_attempt}. */
@Entity
@Table(name = "run_attempt")
@IdClass(AttemptEntity.Key.class)
class AttemptEntity extends PanacheEntityBase {
    record Key(UUID runId, int claim) {}

    @Id
    UUID runId;

    @Id
    int claim;

    int attempt;
    String node;
    Instant startedAt;

    @Nullable
    Instant endedAt;

    @Enumerated(EnumType.STRING)
    Attempt.@Nullable Ending ending;

    @Nullable
    String cause;

    static void open(RunEntity run, String node, Instant now) {
        AttemptEntity stay = new AttemptEntity();
        stay.runId = run.id;
        stay.claim = run.claim;
        stay.attempt = run.attempt;
        stay.node = node;
        stay.startedAt = now;
        stay.persist();
    }

    static void close(RunEntity run, Attempt.Ending ending, @Nullable String cause, Instant now) {
        update("endedAt = ?1, ending = ?2, cause = ?3 where runId = ?4 and ending is null", now, ending, cause, run.id);
    }

    static boolean wasHandedBack(RunEntity run) {
        return run.claim > 0
                && count("runId = ?1 and claim = ?2 and ending = ?3", run.id, run.claim, Attempt.Ending.HANDED_BACK)
                        > 0;
    }

    Attempt toAttempt() {
        return new Attempt(attempt, node, startedAt, endedAt, ending, cause);
    }
}

package org.hubplan.replay;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.runs.RunState;
import org.hubplan.runs.StoredJson;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "replay")
class ReplayEntity extends PanacheEntityBase {
    @Id
    UUID id;

    UUID runId;

    @Enumerated(EnumType.STRING)
    RunState state;

    int claim;
    int crashes;
    String requestedBy;
    Instant requestedAt;

    @Nullable
    Instant finishedAt;

    @Nullable
    String failure;

    @Nullable
    String report;

    static ReplayEntity require(UUID id, LockModeType lock) {
        ReplayEntity replay = findById(id, lock);
        if (replay == null) {
            throw new NotFoundProblem("There is no replay " + id + ".");
        }
        return replay;
    }

    boolean isHeldBy(int workersClaim) {
        return state == RunState.RUNNING && claim == workersClaim;
    }

    Replay toReplay() {
        ReplayReport found = report == null ? null : StoredJson.read(report, ReplayReport.class);
        return new Replay(
                id,
                runId,
                state,
                requestedBy,
                requestedAt,
                finishedAt,
                failure,
                found == null ? null : found.identical(),
                found);
    }
}

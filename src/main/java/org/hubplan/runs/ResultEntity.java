package org.hubplan.runs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.hibernate.Session;
import org.hibernate.annotations.Immutable;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** A row of {@code run_result}. */
@Entity
@Immutable
@Table(name = "run_result")
class ResultEntity extends PanacheEntityBase {
    private static final int ROWS_PER_BATCH = 64;

    /** A batch travels as one message, which the database holds in memory. */
    private static final int TERMINALS_PER_BATCH = 1_000_000;

    @Id
    UUID runId;

    String summary;
    byte @Nullable [] partialPlan;

    static void store(UUID runId, Result result) {
        ResultEntity row = new ResultEntity();
        row.runId = runId;
        row.summary = StoredJson.write(result.summary());
        row.partialPlan = result.partialPlan() == null ? null : PlanBytes.encode(result.partialPlan());
        Session session = getSession();
        session.setJdbcBatchSize(rowsPerBatch(result));
        // Once the result is there, the schema takes no change to the run but its end.
        session.flush();
        row.persist();
        result.rankedAndNotable()
                .forEach(alternative -> AlternativeEntity.of(runId, alternative).persist());
        session.flush();
    }

    private static int rowsPerBatch(Result result) {
        int terminals = result.alternatives().isEmpty()
                ? 1
                : result.alternatives().get(0).plan().size();
        return Math.max(1, Math.min(ROWS_PER_BATCH, TERMINALS_PER_BATCH / Math.max(1, terminals)));
    }

    Summary toSummary() {
        return StoredJson.read(summary, Summary.class);
    }
}

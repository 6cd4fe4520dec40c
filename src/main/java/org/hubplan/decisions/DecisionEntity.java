package org.hubplan.decisions;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@Table(name = "decision")
class DecisionEntity extends PanacheEntityBase {
    @Id
    UUID id;

    UUID networkId;
    int number;
    int revision;
    UUID runId;
    int rank;
    BigDecimal cost;
    String rationale;

    @Nullable
    UUID supersedes;

    String decidedBy;
    Instant decidedAt;
}

package org.hubplan.decisions;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "decision_withdrawal")
class WithdrawalEntity extends PanacheEntityBase {
    @Id
    UUID decisionId;

    String reason;
    String withdrawnBy;
    Instant withdrawnAt;
}

package org.hubplan.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "api_token_revocation")
class RevocationEntity extends PanacheEntityBase {
    @Id
    UUID tokenId;

    String revokedBy;
    Instant revokedAt;
}

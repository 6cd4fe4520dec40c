package org.hubplan.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "browser_session")
class SessionEntity extends PanacheEntityBase {
    @Id
    String secretHash;

    String actor;
    String role;

    @Nullable
    UUID tokenId;

    Instant expiresAt;
}

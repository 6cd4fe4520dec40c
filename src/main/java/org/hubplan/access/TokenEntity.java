package org.hubplan.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

@Entity
@Table(name = "api_token")
class TokenEntity extends PanacheEntityBase {
    @Id
    UUID id;

    String name;
    String role;
    String secretHash;
    String createdBy;
    Instant createdAt;
    Instant expiresAt;
}

package org.hubplan.configs;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "config")
class ConfigEntity {
    @Id
    String name;

    @Nullable
    String description;

    @JdbcTypeCode(SqlTypes.JSON)
    String solver;

    boolean builtIn;
    boolean archived;
    Instant createdAt;
    String createdBy;
    Instant updatedAt;

    ConfigEntity() {}
}

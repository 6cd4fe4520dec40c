package org.hubplan.networks;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** Only ever inserted. It is read through projections, so that a summary does not fetch the content. */
@Entity
@Immutable
@IdClass(RevisionEntity.Key.class)
@Table(name = "network_revision")
class RevisionEntity {
    record Key(UUID networkId, int revision) implements Serializable {}

    @Id
    UUID networkId;

    @Id
    int revision;

    String name;
    byte[] content;
    String contentHash;

    @Nullable
    String metric;

    int terminalCount;
    int concentratorCount;

    @Nullable
    Integer linkCount;

    @Nullable
    Double totalDemand;

    double totalCapacity;
    Instant createdAt;
    String createdBy;

    @Nullable
    String provenance;

    RevisionEntity() {}

    RevisionEntity(RevisionSummary summary, byte[] content, @Nullable String provenance) {
        this.provenance = provenance;
        this.content = content;
        networkId = summary.networkId();
        revision = summary.revision();
        name = summary.name();
        contentHash = summary.contentHash();
        metric = summary.metric();
        terminalCount = summary.terminalCount();
        concentratorCount = summary.concentratorCount();
        linkCount = summary.linkCount();
        totalDemand = summary.totalDemand();
        totalCapacity = summary.totalCapacity();
        createdAt = summary.createdAt();
        createdBy = summary.createdBy();
    }
}

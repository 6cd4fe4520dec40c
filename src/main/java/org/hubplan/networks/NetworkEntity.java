package org.hubplan.networks;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** What a network's revisions share. Locking this row puts them in order. */
@Entity
@Table(name = "network")
class NetworkEntity {
    @Id
    UUID id;

    String name;
    int revision;
    boolean archived;
    Instant createdAt;
    String createdBy;

    NetworkEntity() {}

    NetworkEntity(RevisionSummary first) {
        id = first.networkId();
        name = first.name();
        revision = first.revision();
        createdAt = first.createdAt();
        createdBy = first.createdBy();
    }
}

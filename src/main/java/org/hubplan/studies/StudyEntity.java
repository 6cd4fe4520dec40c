package org.hubplan.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.hubplan.audit.Change;
import org.hubplan.http.NotFoundProblem;
import org.jspecify.annotations.Nullable;

/** A row of {@code study}. */
@Entity
@Immutable
@Table(name = "study")
class StudyEntity extends PanacheEntityBase {
    @Id
    UUID id;

    UUID networkId;
    int revision;

    @Nullable
    String name;

    String request;

    @Nullable
    UUID scheduleId;

    String submittedBy;
    Instant createdAt;

    static StudyEntity require(UUID id) {
        StudyEntity study = findById(id);
        if (study == null) {
            throw new NotFoundProblem("There is no study " + id + ".");
        }
        return study;
    }

    Change change(String what) {
        return Change.of("study." + what, id).onNetwork(networkId).with("name", name);
    }

    int runsWithPlan() {
        return getSession()
                .createNativeQuery(
                        "select count(*) from run where study_id = ?1 and alternative_count > 0", Integer.class)
                .setParameter(1, id)
                .getSingleResult();
    }
}

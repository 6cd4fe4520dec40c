package org.hubplan.runs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.hubplan.audit.Change;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Problem;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** A row of {@code run}. Each step of the state machine is one method, since the schema checks a row as a whole. */
@Entity
@Table(name = "run")
@DynamicUpdate
class RunEntity extends PanacheEntityBase {

    @Id
    UUID id;

    UUID networkId;
    int revision;

    @Nullable
    String name;

    String[] tags;

    @Nullable
    String config;

    String algorithm;
    String solver;
    String alternatives;
    String rules;

    @Nullable
    UUID currentFromRun;

    @Nullable
    Integer currentFromRank;

    @Nullable
    UUID startFromRun;

    @Nullable
    Integer startFromRank;

    int priority;

    @Nullable
    Instant notBefore;

    @Nullable
    UUID studyId;

    @Nullable
    String scenario;

    @Nullable
    UUID scheduleId;

    String submittedBy;
    Instant createdAt;

    @Enumerated(EnumType.STRING)
    RunState state;

    Instant queuedAt;

    /** Null for at once. */
    @Nullable
    Instant dueAt;

    int attempt;
    int claim;

    @Nullable
    String firing;

    int crashes;
    boolean cancelRequested;

    @Nullable
    String failure;

    @Nullable
    Instant startedAt;

    @Nullable
    Instant reportedAt;

    @Nullable
    Instant finishedAt;

    @Nullable
    String outcome;

    @Nullable
    BigDecimal cost;

    @Nullable
    BigDecimal lowerBound;

    @Nullable
    Double gapPercent;

    @Nullable
    Integer moves;

    int alternativeCount;
    double solveSeconds;

    @Nullable
    Integer threads;

    @Nullable
    Long work;

    boolean resumed;

    @Nullable
    String productVersion;

    @Nullable
    String solverVersion;

    static RunEntity require(UUID id, LockModeType lock) {
        RunEntity run = findById(id, lock);
        if (run == null) {
            throw new NotFoundProblem("There is no run " + id + ".");
        }
        return run;
    }

    /** The fence: locks the run, and gives it only if the claim still holds. */
    static Optional<RunEntity> heldBy(Claim claim) {
        return Optional.of(require(claim.runId(), LockModeType.PESSIMISTIC_WRITE))
                .filter(run -> run.state == RunState.RUNNING && run.claim == claim.number());
    }

    void enqueue(Instant now, @Nullable Instant due) {
        state = RunState.QUEUED;
        queuedAt = now;
        dueAt = due;
        firing = null;
        failure = null;
        finishedAt = null;
    }

    void start(Instant now, String heldBy, boolean isNewAttempt) {
        state = RunState.RUNNING;
        firing = heldBy;
        claim++;
        attempt += isNewAttempt ? 1 : 0;
        startedAt = startedAt == null ? now : startedAt;
        reportedAt = now;
    }

    void end(Instant now, RunState ending) {
        state = ending;
        firing = null;
        finishedAt = now;
    }

    /** Copies the figures by which runs are listed. */
    void show(Result findings) {
        Summary summary = findings.summary();
        cost = summary.cost();
        lowerBound = summary.lowerBound();
        gapPercent = summary.gapPercent();
        moves = findings.alternatives().isEmpty()
                ? null
                : findings.alternatives().get(0).figures().moves();
        solveSeconds = summary.solveSeconds();
        work = summary.work();
        solverVersion = summary.solverVersion();
    }

    /** Whether a checkpoint or a curve may be stored. Both commit only together with {@link #show}. */
    boolean hasFindings() {
        return work != null;
    }

    Change change(String what) {
        return Change.of("run." + what, id).onNetwork(networkId).with("name", name);
    }

    /** @throws Problem unless this build understands every word of the request */
    void checkReadable() {
        StoredJson.read(solver, SolverSettings.class);
        StoredJson.read(alternatives, AlternativesSettings.class);
        StoredJson.read(rules, Rules.class);
    }

    /** A result is shown only beside its whole request. A run without one can be listed and cancelled whatever it asks. */
    private <T extends Record> T read(String json, Class<T> type, T none) {
        return outcome != null
                ? StoredJson.read(json, type)
                : StoredJson.readKnownFields(json, type).orElse(none);
    }

    Run toRun() {
        SolverSettings settings = read(solver, SolverSettings.class, SolverSettings.NONE);
        return new Run(
                id,
                networkId,
                revision,
                name,
                List.of(tags),
                config,
                threads == null
                        ? settings
                        : settings.toBuilder().threads(threads).build(),
                read(alternatives, AlternativesSettings.class, AlternativesSettings.NONE),
                read(rules, Rules.class, Rules.NONE),
                AlternativeRef.ofColumns(currentFromRun, currentFromRank),
                AlternativeRef.ofColumns(startFromRun, startFromRank),
                priority,
                notBefore,
                studyId,
                scenario,
                scheduleId,
                submittedBy,
                createdAt,
                state,
                attempt,
                cancelRequested,
                failure,
                startedAt,
                finishedAt,
                outcome == null ? null : Outcome.valueOf(outcome.toUpperCase(Locale.ROOT)),
                cost,
                lowerBound,
                gapPercent,
                moves,
                alternativeCount,
                solveSeconds,
                work,
                resumed,
                productVersion,
                solverVersion);
    }
}

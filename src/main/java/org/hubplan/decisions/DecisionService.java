package org.hubplan.decisions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.InputErrors;
import org.hubplan.model.result.Alternative;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Adopts plans and withdraws decisions. Both only ever add a row. */
@ApplicationScoped
@Transactional
public class DecisionService {
    /** The most characters in a rationale or a withdrawal's reason. */
    public static final int LONGEST_REASON = 20_000;

    private static final Pattern SUPERSEDES =
            Pattern.compile(DecisionRequest.NONE + "|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final DecisionHistory history;
    private final NetworkService networks;
    private final RunService runs;
    private final RunResults results;
    private final EntityManager entities;
    private final AuditTrail audit;
    private final Actors actors;
    private final Clock clock;

    DecisionService(
            DecisionHistory history,
            NetworkService networks,
            RunService runs,
            RunResults results,
            EntityManager entities,
            AuditTrail audit,
            Actors actors,
            Clock clock) {
        this.history = history;
        this.networks = networks;
        this.runs = runs;
        this.results = results;
        this.entities = entities;
        this.audit = audit;
        this.actors = actors;
        this.clock = clock;
    }

    /** Supersedes the network's decision in force. Of two who decide at once, the second supersedes the first. */
    public Decision adopt(DecisionRequest request) {
        check(request);
        Run run = runs.get(requireNonNull(request.runId()));
        Alternative chosen = results.alternative(run.id(), requireNonNull(request.rank()));
        if (networks.get(run.networkId()).archived()) {
            throw new ConflictProblem("Network " + run.networkId() + " is archived. Unarchive it to decide on it.");
        }
        takeTurn(run.networkId());
        Optional<Decision> newest = history.newest(run.networkId());
        Optional<Decision> inForce = newest.filter(earlier -> earlier.state() == Decision.State.IN_FORCE);
        checkStillInForce(request.supersedes(), inForce);

        DecisionEntity decision = new DecisionEntity();
        decision.id = UUID.randomUUID();
        decision.networkId = run.networkId();
        decision.number = newest.map(Decision::number).orElse(0) + 1;
        decision.revision = run.revision();
        decision.runId = run.id();
        decision.rank = chosen.rank();
        decision.cost = chosen.figures().cost();
        decision.rationale = requireNonNull(request.rationale());
        decision.supersedes = inForce.map(Decision::id).orElse(null);
        decision.decidedBy = actors.current();
        decision.decidedAt = newest.map(this::momentAfter).orElseGet(clock::instant);
        decision.persist();
        audit.record(Change.of("decision.adopted", decision.id)
                .onNetwork(decision.networkId)
                .with("number", decision.number)
                .with("runId", decision.runId)
                .with("rank", decision.rank)
                .with("cost", decision.cost)
                .with("supersedes", decision.supersedes)
                .covering(new DecisionContent()));
        return history.get(decision.id);
    }

    /** Leaves the network with no decision in force. */
    public Decision withdraw(UUID id, @Nullable String reason) {
        InputErrors errors = new InputErrors();
        checkReason("reason", reason, errors);
        errors.throwIfAny();
        takeTurn(history.get(id).networkId());
        Decision decision = history.get(id);
        if (decision.state() != Decision.State.IN_FORCE) {
            throw new ConflictProblem("Decision %s was %s at %s. Only the decision in force can be withdrawn."
                    .formatted(id, decision.state(), decision.endedAt()));
        }
        WithdrawalEntity withdrawal = new WithdrawalEntity();
        withdrawal.decisionId = id;
        withdrawal.reason = requireNonNull(reason);
        withdrawal.withdrawnBy = actors.current();
        withdrawal.withdrawnAt = momentAfter(decision);
        withdrawal.persist();
        audit.record(Change.of("decision.withdrawn", id)
                .onNetwork(decision.networkId())
                .with("number", decision.number())
                .covering(new WithdrawalContent()));
        return history.get(id);
    }

    /** Waits for whoever else is deciding on this network, on any node, until their transaction ends. */
    private void takeTurn(UUID networkId) {
        entities.createNativeQuery("select 1 from pg_advisory_xact_lock(?1)")
                .setParameter(1, networkId.getLeastSignificantBits())
                .getSingleResult();
    }

    /** Now, unless this node's clock is behind: a network's decisions must follow each other in time too. */
    private Instant momentAfter(Decision earlier) {
        Instant earliest =
                requireNonNullElse(earlier.endedAt(), earlier.decidedAt()).plus(1, ChronoUnit.MICROS);
        Instant now = clock.instant();
        return now.isBefore(earliest) ? earliest : now;
    }

    private static void checkStillInForce(@Nullable String believed, Optional<Decision> inForce) {
        String actual = inForce.map(decision -> decision.id().toString()).orElse(DecisionRequest.NONE);
        if (believed != null && !believed.equalsIgnoreCase(actual)) {
            throw new ConflictProblem(inForce.map(decision ->
                            "The decision in force is now number %s (%s), which %s made at %s. Read it, then decide again."
                                    .formatted(
                                            decision.number(),
                                            decision.id(),
                                            decision.decidedBy(),
                                            decision.decidedAt()))
                    .orElse("Decision " + believed + " is not in force on this network, and no other is."));
        }
    }

    private static void check(DecisionRequest request) {
        InputErrors errors = new InputErrors();
        if (request.runId() == null) {
            errors.add("runId", "is required");
        }
        if (request.rank() == null) {
            errors.add("rank", "is required: 1 adopts the best plan");
        }
        checkReason("rationale", request.rationale(), errors);
        if (request.supersedes() != null
                && !SUPERSEDES.matcher(request.supersedes()).matches()) {
            errors.add("supersedes", "must be the id of the decision in force, or none");
        }
        errors.throwIfAny();
    }

    private static void checkReason(String field, @Nullable String text, InputErrors errors) {
        if (text == null || text.isBlank()) {
            errors.add(field, "is required: say why, for whoever reads this years from now");
        } else if (text.length() > LONGEST_REASON) {
            errors.add(field, "must have at most %s characters, but has %s".formatted(LONGEST_REASON, text.length()));
        } else if (text.indexOf('\0') >= 0) {
            errors.add(field, "must not hold a NUL character");
        }
    }
}

package org.hubplan.decisions;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.http.Cursor;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.networks.NetworkService;
import org.jspecify.annotations.Nullable;

/** Reads decisions, each with what became of it. */
@ApplicationScoped
@Transactional
public class DecisionHistory {
    private static final String SELECT = """
            select d, w, s from DecisionEntity d
            left join WithdrawalEntity w on w.decisionId = d.id
            left join DecisionEntity s on s.supersedes = d.id
            where %s order by d.decidedAt desc, d.id desc""";

    private final EntityManager entities;
    private final NetworkService networks;

    private record Row(
            DecisionEntity decision,
            @Nullable WithdrawalEntity withdrawal,
            @Nullable DecisionEntity successor) {}

    DecisionHistory(EntityManager entities, NetworkService networks) {
        this.entities = entities;
        this.networks = networks;
    }

    public Decision get(UUID id) {
        return first("d.id = :id", Map.of("id", id))
                .orElseThrow(() -> new NotFoundProblem("There is no decision " + id + "."));
    }

    /** Newest first: all, those of one network, or those that adopt a plan of one run. */
    public Page<Decision> search(@Nullable UUID networkId, @Nullable UUID runId, PageQuery page) {
        StringBuilder condition = new StringBuilder("true");
        Map<String, Object> values = new HashMap<>();
        if (networkId != null) {
            condition.append(" and d.networkId = :network");
            values.put("network", networkId);
        }
        if (runId != null) {
            condition.append(" and d.runId = :run");
            values.put("run", runId);
        }
        page.after().ifPresent(cursor -> {
            condition.append(" and (d.decidedAt, d.id) < (:at, :id)");
            values.putAll(Map.of("at", cursor.instant(0), "id", cursor.uuid(1)));
        });
        return Page.of(
                select(condition.toString(), values, page.limit() + 1),
                page.limit(),
                decision -> Cursor.of(decision.decidedAt(), decision.id()));
    }

    /**
     * The decision that held at a moment. A withdrawal does not bring an earlier one back.
     *
     * @param at null for now
     */
    public Optional<Decision> inForce(UUID networkId, @Nullable Instant at) {
        networks.get(networkId);
        if (at == null) {
            return newest(networkId).filter(decision -> decision.endedAt() == null);
        }
        return first("d.networkId = :network and d.decidedAt <= :at", Map.of("network", networkId, "at", at))
                .filter(decision ->
                        decision.endedAt() == null || decision.endedAt().isAfter(at));
    }

    Optional<Decision> newest(UUID networkId) {
        return first("d.networkId = :network", Map.of("network", networkId));
    }

    Optional<Decision> before(Decision decision) {
        return first(
                "d.networkId = :network and d.number = :number",
                Map.of("network", decision.networkId(), "number", decision.number() - 1));
    }

    private Optional<Decision> first(String condition, Map<String, Object> values) {
        return select(condition, values, 1).stream().findFirst();
    }

    private List<Decision> select(String condition, Map<String, Object> values, int limit) {
        TypedQuery<Row> query = entities.createQuery(SELECT.formatted(condition), Row.class);
        values.forEach(query::setParameter);
        return query.setMaxResults(limit).getResultList().stream()
                .map(DecisionHistory::describe)
                .toList();
    }

    private static Decision describe(Row row) {
        DecisionEntity decision = row.decision();
        WithdrawalEntity withdrawal = row.withdrawal();
        DecisionEntity successor = row.successor();
        Decision.State state = Decision.State.IN_FORCE;
        Instant endedAt = null;
        if (withdrawal != null) {
            state = Decision.State.WITHDRAWN;
            endedAt = withdrawal.withdrawnAt;
        } else if (successor != null) {
            state = Decision.State.SUPERSEDED;
            endedAt = successor.decidedAt;
        }
        return new Decision(
                decision.id,
                decision.networkId,
                decision.number,
                decision.revision,
                decision.runId,
                decision.rank,
                decision.cost,
                decision.rationale,
                decision.decidedBy,
                decision.decidedAt,
                state,
                decision.supersedes,
                successor == null ? null : successor.id,
                withdrawal == null
                        ? null
                        : new Decision.Withdrawal(withdrawal.reason, withdrawal.withdrawnBy, withdrawal.withdrawnAt),
                endedAt);
    }
}

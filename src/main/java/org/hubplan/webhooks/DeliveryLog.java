package org.hubplan.webhooks;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.jspecify.annotations.Nullable;

/** Lists a webhook's deliveries with their tries, and sends one again. */
@ApplicationScoped
@Transactional
public class DeliveryLog {
    private final AuditTrail audit;
    private final Clock clock;

    DeliveryLog(AuditTrail audit, Clock clock) {
        this.audit = audit;
        this.clock = clock;
    }

    /** Newest first. */
    public Page<Delivery> list(UUID webhookId, Delivery.@Nullable State state, PageQuery page) {
        StringBuilder where = new StringBuilder("webhookId = :webhook");
        Map<String, Object> values = new HashMap<>(Map.of("webhook", WebhookEntity.require(webhookId).id));
        if (state != null) {
            where.append(" and state = :state");
            values.put("state", state.toString());
        }
        page.after().ifPresent(last -> {
            where.append(" and (occurredAt, id) < (:time, :id)");
            values.putAll(Map.of("time", last.instant(0), "id", last.uuid(1)));
        });
        List<DeliveryEntity> rows = DeliveryEntity.find(where + " order by occurredAt desc, id desc", values)
                .range(0, page.limit())
                .list();
        return Page.of(describe(rows), page.limit(), delivery -> Cursor.of(delivery.occurredAt(), delivery.id()));
    }

    /** Makes it due now, under the same id and with a fresh day of retries. */
    public Delivery resend(UUID webhookId, UUID deliveryId) {
        WebhookEntity webhook = WebhookEntity.lock(webhookId);
        DeliveryEntity delivery = lock(webhook, deliveryId);
        if (webhook.state() != Webhook.State.ACTIVE) {
            throw new ConflictProblem(
                    "Webhook %s is %s, and only an active one is sent anything.".formatted(webhookId, webhook.state));
        }
        webhook.forgetFailures();
        delivery.claim++;
        delivery.failures = 0;
        delivery.tryAt(clock.instant());
        audit.record(webhook.change("resent").with("deliveryId", deliveryId));
        return describe(List.of(delivery)).get(0);
    }

    static DeliveryEntity lock(WebhookEntity locked, UUID id) {
        return DeliveryEntity.getSession()
                .createNativeQuery(
                        "select * from webhook_delivery where webhook_id = ?1 and id = ?2 for no key update",
                        DeliveryEntity.class)
                .setParameter(1, locked.id)
                .setParameter(2, id)
                .uniqueResultOptional()
                .orElseThrow(() -> new NotFoundProblem("Webhook " + locked.id + " has no delivery " + id + "."));
    }

    private static List<Delivery> describe(List<DeliveryEntity> rows) {
        List<DeliveryAttemptEntity> tries = DeliveryAttemptEntity.list(
                "deliveryId in ?1 order by startedAt",
                rows.stream().map(row -> row.id).toList());
        Map<UUID, List<Delivery.Attempt>> attempts = tries.stream()
                .collect(Collectors.groupingBy(
                        row -> row.deliveryId,
                        Collectors.mapping(DeliveryAttemptEntity::toAttempt, Collectors.toList())));
        return rows.stream()
                .map(row -> new Delivery(
                        row.id,
                        row.webhookId,
                        WebhookEvent.named(row.event),
                        row.subjectId,
                        row.message().sentence(),
                        row.occurredAt,
                        Delivery.State.valueOf(row.state.toUpperCase(Locale.ROOT)),
                        row.dueAt,
                        attempts.getOrDefault(row.id, List.of())))
                .toList();
    }
}

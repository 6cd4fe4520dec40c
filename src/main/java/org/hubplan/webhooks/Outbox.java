package org.hubplan.webhooks;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hibernate.Session;
import org.hubplan.audit.AuditTrail;
import org.jboss.logging.Logger;

/** Hands due deliveries to this node, and records what came of them. No transaction is open during a call. */
@ApplicationScoped
@Transactional
class Outbox {
    static final int GONE = 410;

    private static final Logger LOG = Logger.getLogger(Outbox.class);

    /** A try that has not reported by then died with its node. */
    private static final Duration LEASE = WebhookClient.TIMEOUT.multipliedBy(2);

    private final ListedHosts hosts;
    private final Optional<String> publicUrl;
    private final Session session;
    private final AuditTrail audit;
    private final Clock clock;

    /** A delivery that this node has taken, with all that sending it needs. */
    static final class Parcel {
        private final UUID webhookId;
        private final UUID id;
        private final int claim;
        private final String url;
        private final String secret;
        private final byte[] body;

        private Parcel(WebhookEntity webhook, DeliveryEntity delivery, String origin) {
            webhookId = webhook.id;
            id = delivery.id;
            claim = delivery.claim;
            url = webhook.url;
            secret = Objects.requireNonNull(webhook.secret);
            body = delivery.message().body(origin, webhook.format());
        }

        WebhookClient.Answer sendBy(WebhookClient client) throws InterruptedException {
            return client.post(url, secret, id, body);
        }
    }

    Outbox(
            ListedHosts hosts,
            @ConfigProperty(name = "hubplan.public-url") Optional<String> publicUrl,
            Session session,
            AuditTrail audit,
            Clock clock) {
        this.hosts = hosts;
        this.publicUrl =
                publicUrl.map(url -> url.strip().replaceFirst("/$", "")).filter(url -> !url.isEmpty());
        this.session = session;
        this.audit = audit;
        this.clock = clock;
    }

    /** The webhooks for which {@link #take} would find something. */
    List<UUID> webhooksWithWork() {
        Instant now = clock.instant();
        return session.createNativeQuery("""
                        select * from webhook w
                        where state = 'active' and (
                            select min(due_at) from webhook_delivery d
                            where d.webhook_id = w.id and d.state = 'pending') <= ?1""", WebhookEntity.class).setParameter(1, now).getResultList().stream()
                .filter(webhook -> mayCall(webhook, now))
                .map(webhook -> webhook.id)
                .toList();
    }

    /** Claims the delivery that has been due for longest. */
    Optional<Parcel> take(UUID webhookId) {
        Instant now = clock.instant();
        WebhookEntity webhook = WebhookEntity.require(webhookId);
        if (!mayCall(webhook, now)) {
            return Optional.empty();
        }
        return session.createNativeQuery("""
                        select * from webhook_delivery where webhook_id = ?1 and state = 'pending' and due_at <= ?2
                        order by due_at limit 1 for no key update skip locked""", DeliveryEntity.class)
                .setParameter(1, webhookId)
                .setParameter(2, now)
                .uniqueResultOptional()
                .map(delivery -> {
                    delivery.claim++;
                    delivery.tryAt(now.plus(LEASE));
                    return new Parcel(webhook, delivery, publicUrl.orElse(webhook.origin));
                });
    }

    /** Always logs the try. It decides the delivery's fate only if nobody has taken or resent that meanwhile. */
    void record(Parcel parcel, WebhookClient.Answer answer) {
        Instant now = clock.instant();
        WebhookEntity webhook = WebhookEntity.lock(parcel.webhookId);
        DeliveryEntity delivery = DeliveryLog.lock(webhook, parcel.id);
        DeliveryAttemptEntity.store(delivery.id, answer.attempt());
        if (answer.attempt().failure() == null) {
            webhook.failures = 0;
            webhook.failingSince = null;
            if (delivery.claim == parcel.claim) {
                delivery.end(Delivery.State.DELIVERED);
            }
            return;
        }
        if (webhook.url.equals(parcel.url)) {
            heed(webhook, answer, now);
        }
        if (delivery.claim == parcel.claim && delivery.dueAt != null) {
            delivery.failures++;
            Backoff.after(delivery.failures, ThreadLocalRandom.current().nextDouble())
                    .ifPresentOrElse(pause -> delivery.tryAt(now.plus(pause)), () -> giveUp(delivery));
        }
    }

    private void heed(WebhookEntity webhook, WebhookClient.Answer answer, Instant now) {
        Duration rest = Collections.max(List.of(answer.rest(), Backoff.ofReceiver(++webhook.failures)));
        if (!rest.isZero()) {
            webhook.quietUntil = now.plus(rest);
        }
        Instant longAgo = now.minus(Backoff.LONGEST_WAIT);
        if (webhook.failingSince == null) {
            webhook.failingSince = now;
        } else if (webhook.failingSince.isBefore(longAgo)) {
            giveUpDueBefore(longAgo, webhook);
        }
        if (Objects.equals(answer.attempt().status(), GONE) && webhook.state() == Webhook.State.ACTIVE) {
            webhook.state = Webhook.State.PAUSED.toString();
            audit.record(webhook.change("paused").with("status", GONE));
            LOG.warnf("Webhook %s is paused, because its receiver answered 410 Gone.", webhook.id);
        }
    }

    private static void giveUpDueBefore(Instant time, WebhookEntity webhook) {
        int count = DeliveryEntity.update(
                "state = 'failed', dueAt = null where webhookId = ?1 and state = 'pending' and dueAt < ?2",
                webhook.id,
                time);
        if (count > 0) {
            LOG.warnf(
                    "Webhook %s: %d deliveries are given up, since its receiver has failed for a day.",
                    webhook.id, count);
        }
    }

    private static void giveUp(DeliveryEntity delivery) {
        delivery.end(Delivery.State.FAILED);
        LOG.warnf("Webhook %s: delivery %s is given up after a day of tries.", delivery.webhookId, delivery.id);
    }

    /** The list is asked before every call, since it may have been another when the webhook was stored. */
    private boolean mayCall(WebhookEntity webhook, Instant now) {
        return webhook.state() == Webhook.State.ACTIVE
                && (webhook.quietUntil == null || !webhook.quietUntil.isAfter(now))
                && hosts.allows(webhook.url);
    }
}

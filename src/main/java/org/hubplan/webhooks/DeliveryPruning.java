package org.hubplan.webhooks;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import org.hibernate.Session;
import org.hubplan.worker.PeriodicTask;

/** Deletes old deliveries that have ended, with their tries. A webhook that is seldom called keeps its whole log. */
@Singleton
final class DeliveryPruning implements PeriodicTask {
    static final int NEWEST_KEPT = 1000;
    private static final Duration KEPT_FOR = Duration.ofDays(30);
    private static final int BATCH = 2000;

    private static final String DELETE = """
            delete from webhook_delivery where id in (
                select d.id from webhook w
                cross join lateral (
                    select occurred_at from webhook_delivery where webhook_id = w.id
                    order by occurred_at desc offset ?1 - 1 limit 1) last_kept
                join webhook_delivery d on d.webhook_id = w.id and d.occurred_at < least(last_kept.occurred_at, ?2)
                where d.state <> 'pending'
                limit ?3 for update of d skip locked)""";

    private final Session session;
    private final Clock clock;

    DeliveryPruning(Session session, Clock clock) {
        this.session = session;
        this.clock = clock;
    }

    @Override
    public Duration interval() {
        return Duration.ofHours(1);
    }

    @Override
    public void takeTurn() {
        int deleted;
        do {
            deleted = QuarkusTransaction.requiringNew()
                    .call(() -> session.createNativeMutationQuery(DELETE)
                            .setParameter(1, NEWEST_KEPT)
                            .setParameter(2, clock.instant().minus(KEPT_FOR))
                            .setParameter(3, BATCH)
                            .executeUpdate());
        } while (deleted == BATCH);
    }
}

package org.hubplan.worker;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.hibernate.Session;
import org.hubplan.runs.RunQueue;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Says when the run that is first in line goes on waiting although workers are idle, whatever the cause. Only a node
 * with an idle worker of its own turns unready: an API node that did would lock planners out, and mend nothing.
 */
@Default
@Readiness
@Singleton
final class StallAlarm implements PeriodicTask, AsyncHealthCheck {
    private static final Logger LOG = Logger.getLogger(StallAlarm.class);
    /** Several sweeps' time. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(11);

    /** Each live scheduler, with the runs and the other jobs that its threads are at. */
    private static final String BUSY = """
            select instance, count(f.entry_id)
            from (select instance_name from qrtz_scheduler_state where sched_name = ?1 and last_checkin_time > ?2
                  union select ?3) live (instance)
                left join qrtz_fired_triggers f on f.sched_name = ?1 and f.instance_name = instance
                    and (f.job_name <> ?4 or f.entry_id in (select firing from run where state = 'running'))
            group by instance""";

    /** @param waiting the run that is first in line, if one is due while a worker is idle */
    private record Look(@Nullable UUID waiting, int idle, int idleHere) {}

    private record Verdict(Look look, Instant since, boolean isStalled) {
        static final Verdict NONE = new Verdict(new Look(null, 0, 0), Instant.EPOCH, false);
    }

    private final RunQueue queue;
    private final WorkerPool workers;
    private final Session session;
    private final Clock clock;
    private volatile Verdict verdict = Verdict.NONE;

    StallAlarm(RunQueue queue, WorkerPool workers, Session session, Clock clock, MeterRegistry metrics) {
        this.queue = queue;
        this.workers = workers;
        this.session = session;
        this.clock = clock;
        Gauge.builder("hubplan.queue.stalled", () -> verdict.isStalled() ? 1 : 0)
                .description("1 while a due run goes on waiting although workers are idle")
                .register(metrics);
        Gauge.builder("hubplan.workers.idle", () -> verdict.look().idle())
                .description("Workers that have neither a run nor a replay")
                .register(metrics);
    }

    @Override
    public Duration interval() {
        return Duration.ofSeconds(2);
    }

    @Override
    public void takeTurn() {
        Verdict last = verdict;
        Verdict next = Verdict.NONE;
        try {
            Instant now = clock.instant();
            Look look = QuarkusTransaction.requiringNew().call(() -> look(now));
            UUID waiting = look.waiting();
            Instant since = waiting != null && waiting.equals(last.look().waiting()) ? last.since() : now;
            next = new Verdict(look, since, since.plus(LONGEST_WAIT).isBefore(now));
            if (next.isStalled() && !last.isStalled()) {
                LOG.warnf(
                        "Run %s is due and waits, although %d workers are idle. A session of the database may hold a lock.",
                        waiting, look.idle());
            }
        } finally {
            // Time without the database is no time of waiting.
            verdict = next;
        }
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        Verdict now = verdict;
        HealthCheckResponseBuilder response = HealthCheckResponse.named("Run queue")
                .status(!now.isStalled() || now.look().idleHere() == 0)
                .withData("stalled", now.isStalled());
        if (now.isStalled()) {
            response.withData("detail", "Due runs wait although workers are idle. The server's log has more.");
        }
        return Uni.createFrom().item(response.build());
    }

    private Look look(Instant now) {
        int idle = 0;
        int idleHere = 0;
        for (Object[] row : session.createNativeQuery(BUSY, Object[].class)
                .setParameter(1, WorkerPool.NAME)
                .setParameter(2, now.minus(LONGEST_SILENCE).toEpochMilli())
                .setParameter(3, workers.instance())
                .setParameter(4, WorkerPool.SOLVE.getName())
                .getResultList()) {
            String instance = (String) row[0];
            int free = Math.max(0, WorkerPool.workersOf(instance) - ((Number) row[1]).intValue());
            idle += free;
            idleHere += instance.equals(workers.instance()) ? free : 0;
        }
        return new Look(idle == 0 ? null : queue.firstInLine(now).orElse(null), idle, idleHere);
    }
}

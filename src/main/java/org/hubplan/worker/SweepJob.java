package org.hubplan.worker;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hibernate.Session;
import org.hubplan.audit.Actors;
import org.hubplan.http.Problems;
import org.hubplan.runs.Claim;
import org.hubplan.runs.RunQueue;
import org.hubplan.runs.Tickets;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/**
 * Brings the queue into line with Quartz's tables: frees the runs of workers that Quartz has found dead, even while all
 * others are busy, and replaces tickets that a fault has used up.
 */
@Singleton
class SweepJob implements Job {
    static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final Logger LOG = Logger.getLogger(SweepJob.class);
    private static final int MOST_TICKETS_AT_ONCE = 1000;

    private static final String ORPHANS = """
            select r.id, r.claim, a.node
            from run r join run_attempt a on a.run_id = r.id and a.claim = r.claim
            where r.state = 'running'
                and not exists (select from qrtz_fired_triggers f where f.sched_name = ?1 and f.entry_id = r.firing)""";

    private static final String MISSING_TICKETS = """
            select (select count(*) from run where state = 'queued' and (due_at is null or due_at <= ?1))
                - (select count(*) from qrtz_triggers
                   where sched_name = ?2 and job_name = ?3 and trigger_state in ('WAITING', 'ACQUIRED')
                       and next_fire_time <= ?4)""";

    private final Node node;
    private final RunQueue queue;
    private final Tickets tickets;
    private final Session session;
    private final Clock clock;

    SweepJob(Node node, RunQueue queue, Tickets tickets, Session session, Clock clock) {
        this.node = node;
        this.queue = queue;
        this.tickets = tickets;
        this.session = session;
        this.clock = clock;
    }

    @Override
    public void execute(JobExecutionContext context) {
        try {
            Actors.callAs(node.actor(), this::requeueOrphans);
            replaceTickets();
        } catch (RuntimeException failure) {
            if (!Problems.isDatabaseAway(failure)) {
                throw failure;
            }
        }
    }

    /** Returns how many there were. */
    int requeueOrphans() {
        List<Object[]> orphans = QuarkusTransaction.requiringNew()
                .call(() -> session.createNativeQuery(ORPHANS, Object[].class)
                        .setParameter(1, WorkerPool.NAME)
                        .getResultList());
        for (Object[] orphan : orphans) {
            String cause = "The worker %s was killed, ran out of memory or stopped answering.".formatted(orphan[2]);
            if (queue.crash(new Claim((UUID) orphan[0], (Integer) orphan[1]), cause, Duration.ZERO)) {
                LOG.warnf("Run %s: %s", orphan[0], cause);
            }
        }
        return orphans.size();
    }

    @Transactional
    void replaceTickets() {
        Instant now = clock.instant();
        long missing = session.createNativeQuery(MISSING_TICKETS, Long.class)
                .setParameter(1, now)
                .setParameter(2, WorkerPool.NAME)
                .setParameter(3, WorkerPool.SOLVE.getName())
                .setParameter(4, now.plus(INTERVAL).toEpochMilli())
                .getSingleResult();
        for (int issued = 0; issued < Math.min(missing, MOST_TICKETS_AT_ONCE); issued++) {
            tickets.issue(now);
        }
    }
}

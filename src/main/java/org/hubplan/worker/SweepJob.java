package org.hubplan.worker;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hibernate.Session;
import org.hubplan.audit.Actors;
import org.hubplan.http.Problems;
import org.hubplan.runs.Claim;
import org.hubplan.runs.RunQueue;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/**
 * Brings the queue into line with Quartz's tables: frees the runs of workers that Quartz has found dead, even while all
 * others are busy, and replaces the tickets that waiting runs lack.
 */
@Singleton
class SweepJob implements Job {
    static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final Logger LOG = Logger.getLogger(SweepJob.class);

    private static final String ORPHANS = """
            select r.id, r.claim, a.node
            from run r join run_attempt a on a.run_id = r.id and a.claim = r.claim
            where r.state = 'running'
                and not exists (select from qrtz_fired_triggers f where f.sched_name = ?1 and f.entry_id = r.firing)""";

    private final Node node;
    private final RunQueue queue;
    private final WorkerPool tickets;
    private final Session session;
    private final Clock clock;

    SweepJob(Node node, RunQueue queue, WorkerPool tickets, Session session, Clock clock) {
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

    /** Returns how many were missing. */
    @Transactional
    int replaceTickets() {
        Instant now = clock.instant();
        int missing = Math.max(0, queue.countDue(now, WorkerPool.MOST_TICKETS) - tickets.ticketsFor(now));
        IntStream.range(0, missing).forEach(ticket -> tickets.issue(now));
        return missing;
    }
}

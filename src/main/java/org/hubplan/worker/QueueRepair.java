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
import org.hubplan.http.Problems;
import org.hubplan.runs.Claim;
import org.hubplan.runs.RunQueue;
import org.jboss.logging.Logger;

/**
 * Brings the queue into line with Quartz's tables: frees the runs of workers that Quartz has found dead, even while all
 * others are busy, and replaces the tickets that waiting runs lack. It waits for no run's lock.
 */
@Singleton
class QueueRepair implements PeriodicTask {
    private static final Logger LOG = Logger.getLogger(QueueRepair.class);

    /**
     * A worker holds one run at a time. If it reports on another, it never learnt that it had taken this one: the commit
     * went through after it had given up on the answer.
     */
    private static final String ORPHANS = """
            select r.id, r.claim, a.node
            from run r join run_attempt a on a.run_id = r.id and a.claim = r.claim
            where r.state = 'running'
                and (not exists (select from qrtz_fired_triggers f where f.sched_name = ?1 and f.entry_id = r.firing)
                    or exists (
                        select from run other where other.state = 'running' and other.firing = r.firing
                            and other.reported_at > r.reported_at + interval '30 seconds'))""";

    private final RunQueue queue;
    private final WorkerPool tickets;
    private final Session session;
    private final Clock clock;

    QueueRepair(RunQueue queue, WorkerPool tickets, Session session, Clock clock) {
        this.queue = queue;
        this.tickets = tickets;
        this.session = session;
        this.clock = clock;
    }

    @Override
    public Duration interval() {
        return Duration.ofSeconds(5);
    }

    @Override
    public void takeTurn() {
        requeueOrphans();
        replaceTickets();
    }

    /** Returns how many there were. */
    int requeueOrphans() {
        List<Object[]> orphans = QuarkusTransaction.requiringNew()
                .call(() -> session.createNativeQuery(ORPHANS, Object[].class)
                        .setParameter(1, WorkerPool.NAME)
                        .getResultList());
        for (Object[] orphan : orphans) {
            String cause = "The worker %s was killed, ran out of memory or stopped answering.".formatted(orphan[2]);
            try {
                if (crashUnlessLocked(new Claim((UUID) orphan[0], (Integer) orphan[1]), cause)) {
                    LOG.warnf("Run %s: %s", orphan[0], cause);
                }
            } catch (RuntimeException failure) {
                if (!Problems.isDatabaseAway(failure)) {
                    LOG.errorf(failure, "Run %s could not be taken from its worker.", orphan[0]);
                }
            }
        }
        return orphans.size();
    }

    private boolean crashUnlessLocked(Claim claim, String cause) {
        return QuarkusTransaction.requiringNew()
                .call(() -> session.createNativeQuery(
                                        "select 1 from run where id = ?1 for no key update skip locked", Integer.class)
                                .setParameter(1, claim.runId())
                                .uniqueResultOptional()
                                .isPresent()
                        && queue.crash(claim, cause, Duration.ZERO));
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

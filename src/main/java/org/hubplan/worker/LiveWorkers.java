package org.hubplan.worker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import org.hibernate.Session;
import org.hubplan.runs.Workforce;

/** Counts the workers of the nodes that have lately reported to the scheduler. */
@ApplicationScoped
class LiveWorkers implements Workforce {
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final Node node;
    private final Session session;
    private final Clock clock;

    LiveWorkers(Node node, Session session, Clock clock) {
        this.node = node;
        this.session = session;
        this.clock = clock;
    }

    @Override
    @Transactional
    public int size() {
        int reported = session
                .createNativeQuery(
                        "select instance_name from qrtz_scheduler_state where sched_name = ?1 and last_checkin_time > ?2",
                        String.class)
                .setParameter(1, WorkerPool.NAME)
                .setParameter(2, clock.instant().minus(LONGEST_SILENCE).toEpochMilli())
                .getResultList()
                .stream()
                .mapToInt(WorkerPool::workersOf)
                .sum();
        return Math.max(reported, node.workers());
    }
}

package org.hubplan.worker;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import org.hibernate.Session;
import org.jboss.logging.Logger;

/**
 * Puts back in line the triggers that Quartz would never fire. One at time 0 is the worst: Quartz reads that as no time
 * at all, and looks no further than the first in line. A trigger in error met a node that lacks its job's class.
 */
@Singleton
final class TriggerRepair implements PeriodicTask {
    private static final Logger LOG = Logger.getLogger(TriggerRepair.class);

    private static final String REPAIR = """
            update qrtz_triggers
            set trigger_state = 'WAITING', next_fire_time = greatest(next_fire_time, ?1), start_time = greatest(start_time, 1)
            where (sched_name, trigger_name, trigger_group) in (
                select sched_name, trigger_name, trigger_group from qrtz_triggers t
                where trigger_state = 'WAITING' and next_fire_time <= 0
                    or trigger_state = 'ERROR'
                    or trigger_state = 'ACQUIRED' and not exists (
                        select from qrtz_fired_triggers f
                        where (f.sched_name, f.trigger_name, f.trigger_group)
                            = (t.sched_name, t.trigger_name, t.trigger_group))
                for no key update skip locked)""";

    private final Session session;
    private final Clock clock;

    TriggerRepair(Session session, Clock clock) {
        this.session = session;
        this.clock = clock;
    }

    @Override
    public Duration interval() {
        return Duration.ofSeconds(5);
    }

    @Override
    public void takeTurn() {
        int repaired = QuarkusTransaction.requiringNew()
                .call(() -> session.createNativeMutationQuery(REPAIR)
                        .setParameter(1, clock.instant().toEpochMilli())
                        .executeUpdate());
        if (repaired > 0) {
            LOG.warnf("Repaired %d Quartz triggers that would never have fired.", repaired);
        }
    }
}

package org.hubplan.worker;

import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hubplan.runs.Tickets;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.impl.jdbcjobstore.InvalidConfigurationException;
import org.quartz.simpl.SimpleThreadPool;

/**
 * The clustered Quartz scheduler whose threads are this node's workers. It is apart from the {@link Timekeeper}, so
 * that a night of solving delays no schedule. An API node has it too, and never starts it.
 */
@Singleton
public class WorkerPool implements Tickets {
    static final String NAME = "workers";

    /** Where more workers than this are idle, each that finds a run calls another. */
    static final int MOST_TICKETS = 16;

    static final JobKey SOLVE = JobKey.jobKey("solve");

    /** How soon an idle node sees a ticket that another has issued. A look is one read of an index. */
    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    private static final Pattern WORKERS_IN_NAME = Pattern.compile("/workers=(\\d{1,9})/");

    private final Node node;
    private final String instance;
    private final Session session;
    private final WorkerJobStore store;
    private final Scheduler scheduler;
    private final TransactionSynchronizationRegistry transactions;

    WorkerPool(
            Node node,
            DataSource pool,
            Session session,
            @Any Instance<Job> jobs,
            TransactionSynchronizationRegistry transactions)
            throws SchedulerException, InvalidConfigurationException {
        this.node = node;
        this.session = session;
        this.transactions = transactions;
        store = new WorkerJobStore(pool);
        SimpleThreadPool threads = new SimpleThreadPool(Math.max(1, node.workers()), Thread.NORM_PRIORITY);
        threads.setThreadNamePrefix("hubplan-worker");
        threads.setMakeThreadsDaemons(true);
        DirectSchedulerFactory factory = DirectSchedulerFactory.getInstance();
        // In a container, host and process id recur after a crash.
        instance = node.name() + "/workers=" + node.workers() + "/" + UUID.randomUUID() + "/";
        factory.createScheduler(NAME, instance, threads, store, null, 0, LOOK_EVERY.toMillis(), -1);
        scheduler = factory.getScheduler(NAME);
        scheduler.setJobFactory(
                (fired, by) -> jobs.select(fired.getJobDetail().getJobClass()).get());
    }

    /**
     * Has a worker of any node run a job once the caller's transaction commits, and again if that node dies meanwhile.
     *
     * @param job a singleton bean, which finds the data in its context's merged map
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void enqueue(Class<? extends Job> job, Map<String, String> data) {
        JobDetail detail = JobBuilder.newJob(job).requestRecovery().build();
        detail.getJobDataMap().putAll(data);
        schedule(() ->
                scheduler.scheduleJob(detail, Timekeeper.once(Instant.now()).build()));
    }

    @Override
    @Transactional
    public void issue(Instant dueAt) {
        if (ticketsFor(dueAt) < MOST_TICKETS) {
            schedule(() ->
                    scheduler.scheduleJob(Timekeeper.once(dueAt).forJob(SOLVE).build()));
        }
    }

    /** The tickets that will bring a worker at that time. For the future, earlier ones will have been used by then. */
    @Transactional
    int ticketsFor(Instant dueAt) {
        long now = System.currentTimeMillis();
        long due = dueAt.toEpochMilli();
        // As an Object, for the reason given in RunQueue.countDue.
        Object count = session.createNativeQuery("""
                        select count(*) from qrtz_triggers
                        where sched_name = ?1 and job_name = ?2 and trigger_state = 'WAITING'
                            and next_fire_time between ?3 and ?4""", Object.class)
                .setParameter(1, NAME)
                .setParameter(2, SOLVE.getName())
                .setParameter(3, due > now ? due : 1)
                .setParameter(4, Math.max(due, now))
                .getSingleResult();
        return ((Number) count).intValue();
    }

    /** This node's name in Quartz's tables. */
    String instance() {
        return instance;
    }

    /** How many workers the node of that name has.  */
    static int workersOf(String instance) {
        Matcher count = WORKERS_IN_NAME.matcher(instance);
        return count.find() ? Integer.parseInt(count.group(1)) : 1;
    }

    /** Whether Quartz still counts this job as under way. */
    @Transactional
    boolean isFiring(String firing) {
        return session.createNativeQuery(
                        "select 1 from qrtz_fired_triggers where sched_name = ?1 and entry_id = ?2", Integer.class)
                .setParameter(1, NAME)
                .setParameter(2, firing)
                .uniqueResultOptional()
                .isPresent();
    }

    @Transactional
    void register() throws SchedulerException {
        scheduler.addJob(
                JobBuilder.newJob(SolveJob.class)
                        .withIdentity(SOLVE)
                        .storeDurably()
                        .requestRecovery()
                        .build(),
                true);
    }

    void start() throws SchedulerException {
        scheduler.start();
    }

    /** Takes no more work, and gives the jobs under way that long to put theirs back. */
    void stop(Duration grace) throws SchedulerException, InterruptedException {
        // Not shutdown(true), after which a job could issue no ticket for the run that it hands back.
        scheduler.standby();
        node.beginStopping();
        long deadline = System.nanoTime() + grace.toNanos();
        while (!scheduler.getCurrentlyExecutingJobs().isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.sleep(20);
        }
        Timekeeper.shutDown(scheduler);
    }

    private interface Scheduling {
        void run() throws SchedulerException;
    }

    private void schedule(Scheduling scheduling) {
        try {
            scheduling.run();
        } catch (SchedulerException failure) {
            throw new IllegalStateException("Work could not be queued.", failure);
        }
        // Quartz wakes its thread at once, which is before the trigger can be seen.
        transactions.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                    store.wake();
                }
            }
        });
    }
}

package org.hubplan.runs;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.Session;
import org.hubplan.http.Problems;
import org.hubplan.model.result.Outcome;
import org.jspecify.annotations.Nullable;

/** The queue's figures for Prometheus. Gauges describe the whole cluster; counts and times, this node. */
@Startup
@ApplicationScoped
class RunMetrics {
    /** Lets the gauges of one scrape share a query. */
    private static final Duration FRESH = Duration.ofMillis(200);

    private record Queue(double depth, double oldestWaitSeconds, double running) {}

    private final MeterRegistry registry;
    private final Session session;
    private final Clock clock;
    private final Timer solveTime;
    private Queue queue = new Queue(0, 0, 0);
    private Instant readAt = Instant.EPOCH;

    RunMetrics(MeterRegistry registry, Session session, Clock clock) {
        this.registry = registry;
        this.session = session;
        this.clock = clock;
        gauge("hubplan.queue.depth", "Runs that are due and wait for a worker", Queue::depth);
        gauge("hubplan.queue.oldest.wait.seconds", "The longest that one of them has waited", Queue::oldestWaitSeconds);
        gauge("hubplan.runs.running", "Runs that a worker holds", Queue::running);
        gauge(
                "hubplan.workers.needed",
                "Runs that wait or are held, for an autoscaler",
                now -> now.depth() + now.running());
        solveTime = Timer.builder("hubplan.solve")
                .description("Solving time of the runs that got a result")
                .serviceLevelObjectives(IntStream.of(1, 10, 60, 600, 3600, 36_000)
                        .mapToObj(Duration::ofSeconds)
                        .toArray(Duration[]::new))
                .register(registry);
        // A rate needs a zero to start from.
        Arrays.stream(Outcome.values()).forEach(outcome -> ended(RunState.SUCCEEDED, outcome));
        ended(RunState.FAILED, null);
    }

    void count(@Observes(during = TransactionPhase.AFTER_SUCCESS) Run run) {
        ended(run.state(), run.outcome()).increment();
        if (run.outcome() != null && run.editedFrom() == null) {
            solveTime.record(Math.round(run.solveSeconds() * 1000), TimeUnit.MILLISECONDS);
        }
    }

    private Counter ended(RunState state, @Nullable Outcome outcome) {
        return Counter.builder("hubplan.runs.finished")
                .description("Runs that have ended, by state and outcome")
                .tags("state", state.toString(), "outcome", Objects.toString(outcome, "none"))
                .register(registry);
    }

    private void gauge(String name, String description, Function<Queue, Number> figure) {
        Gauge.builder(name, () -> figure.apply(queue()))
                .description(description)
                .register(registry);
    }

    private synchronized Queue queue() {
        if (readAt.plus(FRESH).isBefore(clock.instant())) {
            try {
                queue = QuarkusTransaction.requiringNew().call(this::read);
            } catch (RuntimeException failure) {
                if (!Problems.isDatabaseAway(failure)) {
                    throw failure;
                }
                queue = new Queue(Double.NaN, Double.NaN, Double.NaN);
            }
            readAt = clock.instant();
        }
        return queue;
    }

    private Queue read() {
        Object[] row = session.createNativeQuery("""
                        select count(*), coalesce(extract(epoch from ?1 - min(greatest(queued_at, due_at))), 0),
                            (select count(*) from run where state = 'running')
                        from run where state = 'queued' and (due_at is null or due_at <= ?1)""", Object[].class)
                .setParameter(1, clock.instant())
                .getSingleResult();
        return new Queue(
                ((Number) row[0]).doubleValue(), ((Number) row[1]).doubleValue(), ((Number) row[2]).doubleValue());
    }
}

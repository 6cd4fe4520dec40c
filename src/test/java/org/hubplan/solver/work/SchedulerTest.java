package org.hubplan.solver.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private final List<String> commits = new ArrayList<>();

    @Test
    void ticksAreSharedByWeight() {
        try (Scheduler scheduler = scheduler(1, () -> false)) {
            scheduler.add(activity("light", 1000, () -> {}), 1);
            scheduler.add(activity("heavy", 1000, () -> {}), 3);
            scheduler.add(activity("left out", 1000, () -> {}), 0);
            IntStream.range(0, 400).forEach(step -> scheduler.step());

            assertThat(Collections.frequency(commits, "heavy")).isBetween(299, 301);
            assertThat(commits).doesNotContain("left out");
            assertThat(scheduler.spent()).isEqualTo(400_000);
        }
    }

    /** The first job cannot end before the second has, and commits first all the same. */
    @Test
    void jobsCommitByTheirDeclaredTicksWhicheverEndsFirst() {
        CompletableFuture<Boolean> longOneRan = new CompletableFuture<>();
        try (Scheduler scheduler = scheduler(2, () -> false)) {
            scheduler.add(once("short", 10, longOneRan::join), 1);
            scheduler.add(once("long", 20, () -> longOneRan.complete(true)), 1);

            assertThat(List.of(scheduler.step(), scheduler.step(), scheduler.step()))
                    .containsExactly(true, true, false);
        }
        assertThat(commits).containsExactly("short", "long");
    }

    @Test
    void anInterruptedJobCountsForNothing() {
        try (Scheduler scheduler = scheduler(1, () -> true)) {
            scheduler.add(activity("stopped", 1000, () -> {}), 1);

            assertThat(scheduler.step()).isFalse();
            assertThat(scheduler.spent()).isZero();
        }
        assertThat(commits).isEmpty();
    }

    private static Scheduler scheduler(int threads, BooleanSupplier interruption) {
        return new Scheduler(List.of(), 1, threads, new Budget(Long.MAX_VALUE, interruption));
    }

    private Activity once(String name, long ticks, Runnable work) {
        return activity(Stream.of(job(name, ticks, work)).iterator());
    }

    private Activity activity(String name, long ticks, Runnable work) {
        return activity(Stream.generate(() -> job(name, ticks, work)).iterator());
    }

    private Job job(String name, long ticks, Runnable work) {
        return new Job(ticks, effort -> {
            work.run();
            effort.spend(ticks);
            return () -> commits.add(name);
        });
    }

    private static Activity activity(Iterator<Job> jobs) {
        return new Activity() {
            @Override
            public double share() {
                return 1;
            }

            @Override
            public Job next(long slice) {
                return jobs.hasNext() ? jobs.next() : null;
            }
        };
    }
}

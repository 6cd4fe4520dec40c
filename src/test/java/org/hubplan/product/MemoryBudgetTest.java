package org.hubplan.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hubplan.product.MemoryBudget.Reservation;
import org.hubplan.product.MemoryBudget.Share;
import org.junit.jupiter.api.Test;

/** Of a heap of 160 MiB, work may take 120, and small requests share 10. */
class MemoryBudgetTest {
    private static final long MIB = 1 << 20;

    private final MemoryBudget impatient = new MemoryBudget(160 * MIB, Duration.ZERO);
    private final MemoryBudget patient = new MemoryBudget(160 * MIB, Duration.ofMinutes(5));

    @Test
    void smallRequestsPassALargeOneAndASecondLargeOneIsRefused() {
        try (Share large = impatient.open();
                Share small = impatient.open();
                Share second = impatient.open()) {
            large.draw(119 * MIB);
            small.draw(9 * MIB);

            assertThatThrownBy(() -> second.draw(2 * MIB)).isInstanceOf(MemoryBusyException.class);
            assertThatThrownBy(second::throwIfRefused).isInstanceOf(MemoryBusyException.class);
        }
        assertThat(MemoryBudget.ofThread()).isNull();
        assertThat(impatient.hasRoomFor(120 * MIB)).isTrue();
    }

    @Test
    void whatARequestHoldsCountsOnceAndThreeOfAKindAtMost() {
        try (Share share = impatient.open()) {
            for (int revision = 0; revision < 50; revision++) {
                MemoryBudget.hold("network", revision, 20 * MIB);
                MemoryBudget.hold("work", 30 * MIB);
            }
            assertThat(impatient.hasRoomFor(29 * MIB)).isTrue();
            assertThat(impatient.hasRoomFor(31 * MIB)).isFalse();
            assertThatThrownBy(() -> MemoryBudget.hold("work", 110 * MIB)).hasMessageContaining("raise -Xmx");
        }
    }

    @Test
    void aLargeRequestGetsOnlyWhatTheSolvesLeave() {
        try (Reservation solve = impatient.reserve(80 * MIB, () -> false);
                Share large = impatient.open()) {
            large.draw(39 * MIB);

            assertThatThrownBy(() -> large.draw(2 * MIB)).isInstanceOf(MemoryBusyException.class);
        }
    }

    @Test
    void manyLargeRequestsAllFinishWithoutOverdrawing() {
        AtomicLong held = new AtomicLong();
        AtomicLong peak = new AtomicLong();
        List<CompletableFuture<Void>> requests = IntStream.range(0, 20)
                .mapToObj(number -> inThread(() -> {
                    try (Share share = patient.open()) {
                        for (int step = 0; step < 100; step++) {
                            share.draw(MIB);
                            peak.accumulateAndGet(held.incrementAndGet(), Math::max);
                            Thread.yield();
                        }
                        held.addAndGet(-100);
                    }
                }))
                .toList();

        requests.forEach(CompletableFuture::join);

        assertThat(peak.get()).isBetween(100L, 110L);
    }

    @Test
    void aSolveWaitsForRoomUnlessItIsAloneOrStopped() {
        AtomicBoolean looked = new AtomicBoolean();
        CompletableFuture<Void> second;
        try (Reservation oversized = patient.reserve(500 * MIB, () -> false)) {
            patient.reserve(50 * MIB, () -> true).close();
            second = inThread(() -> patient.reserve(50 * MIB, () -> {
                        looked.set(true);
                        return false;
                    })
                    .close());
            await().untilTrue(looked);

            assertThat(second).isNotDone();
        }
        second.join();
    }

    private static CompletableFuture<Void> inThread(Runnable task) {
        return CompletableFuture.runAsync(task, work -> new Thread(work).start());
    }
}

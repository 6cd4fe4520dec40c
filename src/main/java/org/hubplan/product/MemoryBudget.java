package org.hubplan.product;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the heap between requests and solves, so that together they do not exhaust it.
 *
 * <p>A request learns its size only as it reads, so it draws step by step. Small requests share a sixteenth of the heap
 * and go ahead whatever else runs. One that outgrows that share waits for its turn as the only large one, and may then
 * have all that the solves leave. The large one waits for no other request, so requests cannot block each other for
 * good. Work that is alone is refused only if it exceeds the whole heap.
 */
public final class MemoryBudget {
    private static final MemoryBudget OF_PROCESS =
            new MemoryBudget(Runtime.getRuntime().maxMemory(), Duration.ofSeconds(25));
    private static final ThreadLocal<Share> OF_THREAD = new ThreadLocal<>();

    /** Shares grow in such steps. The first is free, so that an everyday request never waits. */
    private static final long STEP = 256 << 10;

    /** Each holds a thread that everyday requests need too. */
    private static final int MOST_WAITING = 32;

    /** A request that goes through many things of one kind, such as a network's revisions, holds no more at a time. */
    private static final int MOST_HELD_OF_A_KIND = 3;

    private static final long MILLIS_BETWEEN_LOOKS = 100;

    private final long heap;
    private final long total;
    private final long forSmall;
    private final Duration longestWait;
    private final Deque<Share> waiting = new ArrayDeque<>();
    private long heldBySmall;
    private long heldBySolves;
    private int solvesWaiting;
    private @Nullable Share large;

    /** @param longestWait how long a request waits in all before it is refused */
    MemoryBudget(long heap, Duration longestWait) {
        this.heap = heap;
        this.total = heap / 4 * 3;
        this.forSmall = heap / 16;
        this.longestWait = longestWait;
    }

    public static MemoryBudget ofProcess() {
        return OF_PROCESS;
    }

    /** The share of the request that this thread serves; null on any other thread. */
    public static @Nullable Share ofThread() {
        return OF_THREAD.get();
    }

    /**
     * Counts something that the request which this thread serves is about to hold, unless it is counted already. On any
     * other thread this does nothing: a solve has reserved what it needs.
     *
     * @param which tells it from others of its kind
     * @throws MemoryBusyException where there was no room in time
     */
    public static void hold(String kind, Object which, long bytes) {
        Share share = OF_THREAD.get();
        if (share != null) {
            share.hold(kind, which, bytes);
        }
    }

    /** As above, for something of which a request holds one at a time. */
    public static void hold(String kind, long bytes) {
        hold(kind, kind, bytes);
    }

    /** The most that one piece of work can be given. */
    public long total() {
        return total;
    }

    /** Starts the share of the request that this thread serves. */
    public Share open() {
        Share share = new Share();
        OF_THREAD.set(share);
        return share;
    }

    /**
     * Waits until a solve fits beside the other solves and the large request, or is alone.
     *
     * @param stop ends the wait; the solve is then let in, to end at once
     */
    public synchronized Reservation reserve(long bytes, BooleanSupplier stop) {
        solvesWaiting++;
        try {
            while (!hasRoomFor(bytes) && !stop.getAsBoolean()) {
                wait(MILLIS_BETWEEN_LOOKS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            solvesWaiting--;
            notifyAll();
        }
        heldBySolves += bytes;
        return () -> release(bytes);
    }

    /** Whether {@link #reserve} would return at once. */
    public synchronized boolean hasRoomFor(long bytes) {
        long held = heldBySolves + (large == null ? 0 : large.granted);
        return held == 0 || held + bytes <= total || bytes <= STEP;
    }

    private synchronized void release(long bytes) {
        heldBySolves -= bytes;
        notifyAll();
    }

    private synchronized void grow(Share share, long size) {
        if (!share.closed && size > heap) {
            throw new MemoryBusyException(false);
        }
        if (share.closed || tryToGrow(share, size)) {
            return;
        }
        if (waiting.size() >= MOST_WAITING) {
            throw share.refuse();
        }
        waiting.add(share);
        try {
            while (!share.closed && !tryToGrow(share, size)) {
                if (share.nanosLeft <= 0) {
                    throw share.refuse();
                }
                long start = System.nanoTime();
                TimeUnit.NANOSECONDS.timedWait(this, share.nanosLeft);
                share.nanosLeft -= System.nanoTime() - start;
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw share.refuse();
        } finally {
            waiting.remove(share);
            notifyAll();
        }
    }

    private boolean tryToGrow(Share share, long size) {
        if (share != large) {
            if (heldBySmall - share.granted + size <= forSmall) {
                heldBySmall += size - share.granted;
                share.granted = size;
                return true;
            }
            // A solve that waits goes first, or a stream of uploads could keep it waiting all night.
            if (large != null || solvesWaiting > 0 || (!waiting.isEmpty() && waiting.peek() != share)) {
                return false;
            }
            heldBySmall -= share.granted;
            large = share;
            notifyAll();
        }
        if (heldBySolves > 0 && heldBySolves + size > total) {
            return false;
        }
        share.granted = size;
        return true;
    }

    private synchronized void release(Share share) {
        if (share == large) {
            large = null;
        } else {
            heldBySmall -= share.granted;
        }
        share.granted = 0;
        share.closed = true;
        notifyAll();
    }

    /** What a solve holds, until it is closed. */
    public interface Reservation extends AutoCloseable {
        @Override
        void close();
    }

    /** What one request holds. One thread draws on it; any may close it, and more than once. */
    public final class Share implements AutoCloseable {
        private final Map<String, Map<Object, Long>> held = new HashMap<>();
        private long drawn;
        private long allowed = STEP;
        private long granted;
        private long nanosLeft = longestWait.toNanos();
        private boolean refused;
        private volatile boolean closed;

        /** @throws MemoryBusyException where there was no room in time */
        public void draw(long bytes) {
            drawn += bytes;
            if (drawn > allowed) {
                throwIfRefused();
                grow(this, drawn + STEP);
                allowed = drawn + STEP;
            }
        }

        /** All that the request has drawn so far. */
        public long drawn() {
            return drawn;
        }

        /** Whether it has outgrown what any request may take uncounted. */
        public boolean isCounted() {
            return drawn > STEP;
        }

        private void hold(String kind, Object which, long bytes) {
            if (!closed) {
                Map<Object, Long> sizes = held.computeIfAbsent(kind, first -> new HashMap<>());
                long before = sumOfLargest(sizes);
                sizes.merge(which, bytes, Math::max);
                draw(sumOfLargest(sizes) - before);
            }
        }

        private static long sumOfLargest(Map<Object, Long> sizes) {
            return sizes.values().stream()
                    .sorted(Comparator.reverseOrder())
                    .limit(MOST_HELD_OF_A_KIND)
                    .reduce(0L, Long::sum);
        }

        /** For a caller whose reader may have taken the refusal for a fault of its file. */
        public void throwIfRefused() {
            if (refused) {
                throw new MemoryBusyException(true);
            }
        }

        @Override
        public void close() {
            if (OF_THREAD.get() == this) {
                OF_THREAD.remove();
            }
            release(this);
        }

        private MemoryBusyException refuse() {
            refused = true;
            return new MemoryBusyException(true);
        }
    }
}

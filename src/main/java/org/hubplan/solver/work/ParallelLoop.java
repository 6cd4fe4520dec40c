package org.hubplan.solver.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A thread pool for parallel loops: the threads of one search. The calling thread is one of them, so a size of one
 * starts none.
 */
public final class ParallelLoop implements AutoCloseable {
    private final int size;
    private final ExecutorService others = Executors.newCachedThreadPool(ParallelLoop::newThread);

    /** One of many independent jobs. */
    @FunctionalInterface
    public interface Body {
        /** @param member which thread runs it, for picking scratch space; results must not depend on this */
        void run(int index, int member);
    }

    public ParallelLoop(int size) {
        this.size = size;
    }

    /** A thread for solving, which does not keep the program alive. */
    public static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "hubplan-solver");
        thread.setDaemon(true);
        return thread;
    }

    public int size() {
        return size;
    }

    /** Runs jobs 0 to {@code count - 1}, and returns when none is running. The first failure is thrown here. */
    public void forEach(int count, Body job) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int member = 1; member < Math.min(size, count); member++) {
            int own = member;
            running.add(CompletableFuture.runAsync(() -> take(next, count, job, own, failure), others));
        }
        take(next, count, job, 0, failure);
        running.forEach(CompletableFuture::join);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw thrown instanceof RuntimeException exception ? exception : new CompletionException(thrown);
        }
    }

    private static void take(
            AtomicInteger next, int count, Body job, int member, AtomicReference<@Nullable Throwable> failure) {
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                job.run(index, member);
            }
        } catch (RuntimeException | Error thrown) {
            next.set(count);
            failure.compareAndSet(null, thrown);
        }
    }

    @Override
    public void close() {
        others.shutdown();
    }
}

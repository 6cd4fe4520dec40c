package org.hubplan.solver;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hubplan.model.result.Result;

/** Finds the cheapest plans of a scenario, or says why it has none. */
public final class Solver {
    /** Raise this with every change after which the same request and work may give other plans. */
    public static final String VERSION = "3";

    private Solver() {}

    public static Result solve(SolveRequest request) {
        return solve(request, () -> false, progress -> {});
    }

    /**
     * A request that is cancelled from the start is not searched: its result ranks its start plans.
     *
     * @param cancelled polled very often, from all solver threads
     * @param listener called often, on this thread; the search waits for it
     * @throws IllegalStateException if the checker disagrees with an algorithm, which is a fault of ours
     */
    public static Result solve(SolveRequest request, BooleanSupplier cancelled, Consumer<Progress> listener) {
        Integer nearest = request.scenario().network().nearest();
        if (nearest == null) {
            return new Solve(request, System::nanoTime, cancelled, listener).run();
        }
        Consumer<Progress> modest = progress -> listener.accept(PrunedLinks.withoutProofs(progress, nearest));
        return PrunedLinks.withoutProofs(new Solve(request, System::nanoTime, cancelled, modest).run(), nearest);
    }
}

package org.hubplan.product;

/** A request found no room in the {@link MemoryBudget} in time. It would fit once other work has ended. */
public final class MemoryBusyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MemoryBusyException() {
        super(
                "This server's memory is taken by other large requests or solves. Nothing was stored. Try again shortly.");
    }
}

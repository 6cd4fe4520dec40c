package org.hubplan.product;

/** A request found no room in the {@link MemoryBudget}. */
public final class MemoryBusyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean wouldEverFit;

    MemoryBusyException(boolean wouldEverFit) {
        super(
                wouldEverFit
                        ? "This server's memory is taken by other large requests or solves. Nothing was stored. Try again shortly."
                        : "This needs more memory than the server was given. Ask for less at once, or have its operator raise -Xmx in JAVA_OPTS.");
        this.wouldEverFit = wouldEverFit;
    }

    /** Whether it would find room once other work has ended. */
    public boolean wouldEverFit() {
        return wouldEverFit;
    }
}

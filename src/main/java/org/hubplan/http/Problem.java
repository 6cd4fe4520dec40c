package org.hubplan.http;

/** A request that cannot be met, with the status to answer and a message for the person who made it. */
public class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public Problem(int status, String detail) {
        super(detail);
        this.status = status;
    }

    public int status() {
        return status;
    }
}

package org.hubplan.http;

/** The request does not fit the present state of what it names. */
public final class ConflictProblem extends Problem {
    private static final long serialVersionUID = 1L;

    public ConflictProblem(String detail) {
        super(409, detail);
    }
}

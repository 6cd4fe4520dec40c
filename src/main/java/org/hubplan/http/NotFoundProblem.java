package org.hubplan.http;

/** The request names something that does not exist. */
public final class NotFoundProblem extends Problem {
    private static final long serialVersionUID = 1L;

    public NotFoundProblem(String detail) {
        super(404, detail);
    }
}

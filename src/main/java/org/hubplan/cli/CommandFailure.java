package org.hubplan.cli;

/** A command cannot finish for a reason that is not its input, such as a full disk or a server that is away. */
class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandFailure(String message) {
        super(message);
    }
}

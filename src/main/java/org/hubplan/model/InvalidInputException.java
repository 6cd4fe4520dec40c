package org.hubplan.model;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used, with every fault that was found in it. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final List<InputError> errors;

    public InvalidInputException(List<InputError> errors) {
        super(errors.stream().map(InputError::describe).collect(Collectors.joining("\n")));
        this.errors = List.copyOf(errors);
    }

    public InvalidInputException(InputError error) {
        this(List.of(error));
    }

    public InvalidInputException(String field, String message) {
        this(List.of(InputError.inField(field, message)));
    }

    public List<InputError> errors() {
        return errors;
    }
}

package org.hubplan.http;

import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** An empty request body reaches a resource as null. */
public final class Bodies {
    private Bodies() {}

    public static <T> T required(@Nullable T body) {
        if (body == null) {
            throw new InvalidInputException("body", "is required: send a JSON object");
        }
        return body;
    }
}

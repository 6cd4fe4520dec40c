package org.hubplan.formats.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Joins a reader's errors with the model's. A reader notes a bad value and carries on with a stand-in, so that the model
 * still checks all the rest; what the model then says of the same field is an echo and is dropped.
 */
public final class Faults {
    private static final int MOST_LISTED = 100;

    private final List<InputError> listed = new ArrayList<>();
    private final Set<String> faultyFields = new HashSet<>();
    private long count;

    public void add(InputError error) {
        if (count++ < MOST_LISTED) {
            listed.add(error);
            if (error.field() != null) {
                faultyFields.add(error.field());
            }
        }
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Whether the list is full, so that reading on would only count. */
    public boolean isFull() {
        return count > MOST_LISTED;
    }

    /** Builds a part of the model, or notes why it cannot be built. */
    public <T> @Nullable T attempt(Supplier<T> builder) {
        return attempt(builder, UnaryOperator.identity());
    }

    /** @param place restates an error of the model in the terms of the user's file */
    public <T> @Nullable T attempt(Supplier<T> builder, UnaryOperator<InputError> place) {
        try {
            return builder.get();
        } catch (InvalidInputException invalid) {
            if (!isFull()) {
                List<InputError> news = invalid.errors().stream()
                        .filter(error -> !isEcho(error))
                        .toList();
                news.forEach(error -> add(place.apply(error)));
            }
            return null;
        }
    }

    private boolean isEcho(InputError error) {
        String field = error.field();
        if (field == null) {
            return false;
        }
        int dot = field.lastIndexOf('.');
        return faultyFields.contains(field) || (dot > 0 && faultyFields.contains(field.substring(0, dot)));
    }

    public List<InputError> list() {
        List<InputError> all = new ArrayList<>(listed);
        if (isFull()) {
            all.add(new InputError(null, null, null, null, "and more errors; these are the first " + MOST_LISTED));
        }
        return List.copyOf(all);
    }

    public void throwIfAny() {
        if (!isEmpty()) {
            throw new InvalidInputException(list());
        }
    }
}

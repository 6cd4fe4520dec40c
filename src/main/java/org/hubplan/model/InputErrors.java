package org.hubplan.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects faults, so that a user learns of them together. Past the first hundred it only counts. */
public final class InputErrors {
    private static final int MOST_LISTED = 100;

    private final List<InputError> errors = new ArrayList<>();
    private long unlisted;

    public void add(InputError error) {
        if (errors.size() < MOST_LISTED) {
            errors.add(error);
        } else {
            unlisted++;
        }
    }

    public void add(String field, String message) {
        add(InputError.inField(field, message));
    }

    /** Notes a value that is given but is not a number from {@code least} to {@code most}. */
    public void checkRange(String field, @Nullable Number value, double least, double most) {
        if (value != null) {
            checkRange(() -> field, value.doubleValue(), least, most);
        }
    }

    /** As above, for loops over millions of values, where the field's path is built only for a fault. */
    public void checkRange(Supplier<String> field, double value, double least, double most) {
        if (!Double.isFinite(value)) {
            add(field.get(), "must be a finite number, but is " + value);
        } else if (value < 0 && least == 0) {
            add(field.get(), "must not be negative, but is " + Decimals.text(value));
        } else if (value < least || value > most) {
            add(
                    field.get(),
                    "must be from %s to %s, but is %s"
                            .formatted(Decimals.text(least), Decimals.text(most), Decimals.text(value)));
        }
    }

    public boolean isEmpty() {
        return errors.isEmpty();
    }

    public void throwIfAny() {
        if (errors.isEmpty()) {
            return;
        }
        List<InputError> all = new ArrayList<>(errors);
        if (unlisted > 0) {
            all.add(new InputError(null, null, null, null, "and " + unlisted + " more errors"));
        }
        throw new InvalidInputException(all);
    }
}

package org.hubplan.cli;

import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;

/** Restates errors in settings under the flags by which they were given. */
final class Flags {
    private static final Map<String, String> IRREGULAR =
            Map.of("solver.timeLimitSeconds", "--time-limit", "alternatives.count", "--alternatives");

    private Flags() {}

    static <T> T check(Supplier<T> settings) {
        try {
            return settings.get();
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(
                    invalid.errors().stream().map(Flags::restate).toList());
        }
    }

    private static InputError restate(InputError error) {
        String field = error.field();
        if (field == null) {
            return error;
        }
        String words = field.substring(field.indexOf('.') + 1).replaceAll("(?=[A-Z])", "-");
        return InputError.inField(
                IRREGULAR.getOrDefault(field, "--" + words.toLowerCase(Locale.ROOT)), error.message());
    }
}

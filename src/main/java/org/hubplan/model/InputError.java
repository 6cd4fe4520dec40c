package org.hubplan.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One fault in a user's input, with its place: a field path such as {@code terminals[3].demand}, or a file, row
 * (counted from 1) and column.
 *
 * @param readings of a doubt, the ways to read the input between which the user must choose; else none
 */
public record InputError(
        @Nullable String field,
        @Nullable String file,
        @Nullable Integer row,
        @Nullable String column,
        String message,
        List<Reading> readings)
        implements Serializable {

    public InputError {
        // A reply from a server may leave the list out.
        readings = List.copyOf(Objects.requireNonNullElse(readings, List.of()));
    }

    public InputError(
            @Nullable String field,
            @Nullable String file,
            @Nullable Integer row,
            @Nullable String column,
            String message) {
        this(field, file, row, column, message, List.of());
    }

    public static InputError inField(String field, String message) {
        return new InputError(field, null, null, null, message);
    }

    public static InputError inFile(String file, @Nullable Integer row, @Nullable String column, String message) {
        return new InputError(null, file, row, column, message);
    }

    /** This as a doubt: the readings give different networks, and the input does not settle which is meant. */
    public InputError between(Reading... ways) {
        return new InputError(field, file, row, column, message, List.of(ways));
    }

    public InputError saying(String other) {
        return new InputError(field, file, row, column, other, readings);
    }

    /** The place and the message on one line, and below it a line for each reading, with its flags. */
    public String describe() {
        List<String> place = new ArrayList<>();
        if (file != null) {
            place.add(file);
        }
        if (row != null) {
            place.add("row " + row);
        }
        if (column != null) {
            place.add("column " + column);
        } else if (field != null) {
            place.add(field);
        }
        return (place.isEmpty() ? message : String.join(", ", place) + ": " + message)
                + readings.stream().map(way -> "\n  " + way.describe()).collect(Collectors.joining());
    }
}

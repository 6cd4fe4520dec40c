package org.hubplan.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fault in a user's input, with its place: a field path such as {@code terminals[3].demand}, or a file, row
 * (counted from 1) and column.
 */
public record InputError(
        @Nullable String field,
        @Nullable String file,
        @Nullable Integer row,
        @Nullable String column,
        String message) implements Serializable {

    public static InputError inField(String field, String message) {
        return new InputError(field, null, null, null, message);
    }

    public static InputError inFile(String file, @Nullable Integer row, @Nullable String column, String message) {
        return new InputError(null, file, row, column, message);
    }

    /** The place and the message on one line. */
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
        return place.isEmpty() ? message : String.join(", ", place) + ": " + message;
    }
}

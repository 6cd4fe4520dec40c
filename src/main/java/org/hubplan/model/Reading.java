package org.hubplan.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One way to read a doubtful input.
 *
 * @param meaning what the input then says, as in "they are longitude and latitude"
 * @param options what chooses this reading; none where only a change to the file does
 */
public record Reading(String meaning, List<Option> options) implements Serializable {

    /**
     * An option of an import. A flag, a form field and a control of the import page go by the same name.
     *
     * @param value empty where the user has a figure to fill in
     */
    public record Option(String name, String value) implements Serializable {
        String flag() {
            boolean plain = value.matches("[\\w.,:=/+-]*");
            return "--" + name + " "
                    + (value.isEmpty() ? "N" : plain ? value : "'" + value.replace("'", "'\\''") + "'");
        }
    }

    public Reading {
        options = List.copyOf(options);
    }

    public static Reading of(String meaning, String option, String value) {
        return new Reading(meaning, List.of(new Option(option, value)));
    }

    /** A reading that no option gives, so that its meaning must say what to change in the file. */
    public static Reading byMending(String meaning) {
        return new Reading(meaning, List.of());
    }

    public Reading and(String option, String value) {
        return new Reading(
                meaning,
                Stream.concat(options.stream(), Stream.of(new Option(option, value)))
                        .toList());
    }

    String describe() {
        return "If " + meaning
                + (options.isEmpty()
                        ? ""
                        : options.stream().map(Option::flag).collect(Collectors.joining(" ", ", give ", "")));
    }
}

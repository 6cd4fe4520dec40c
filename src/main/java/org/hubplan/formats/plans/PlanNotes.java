package org.hubplan.formats.plans;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hubplan.formats.text.Texts;

/** Tells what was read of a plan's file and what was not, so that a misspelt backup or size is not lost unseen. */
record PlanNotes(Consumer<String> lines) {
    private static final int MOST_LISTED = 40;

    void read(String where, List<String> read, List<String> unread) {
        say("Read the plan of %s: %s.%s"
                .formatted(where, listed(read), unread.isEmpty() ? "" : " Not read: " + listed(unread) + "."));
    }

    void passedOver(String where) {
        say("Not read: " + where + ", which has no decisions.");
    }

    void say(String line) {
        lines.accept(Texts.printable(line));
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(Texts::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}

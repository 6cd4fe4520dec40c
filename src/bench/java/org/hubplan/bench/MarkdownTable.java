package org.hubplan.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a table row by row, in a form that can be pasted into the docs. */
public final class MarkdownTable {
    private MarkdownTable() {}

    public static void header(List<String> titles) {
        System.out.println();
        row(titles);
        row(Collections.nCopies(titles.size(), "---"));
    }

    public static void header(String... titles) {
        header(List.of(titles));
    }

    public static void row(List<?> cells) {
        System.out.println(cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    public static void row(Object... cells) {
        row(Arrays.asList(cells));
    }
}

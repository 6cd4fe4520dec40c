package org.hubplan.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Columns of text, each as wide as its widest cell. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    void add(String... cells) {
        add(List.of(cells));
    }

    void add(List<String> cells) {
        rows.add(cells.stream().map(Screen::escapeLine).toList());
    }

    void printLeftAligned(PrintWriter out) {
        print(out, "-");
    }

    void printRightAligned(PrintWriter out) {
        print(out, "");
    }

    private void print(PrintWriter out, String alignment) {
        StringBuilder format = new StringBuilder();
        for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
            int width = 1;
            for (List<String> row : rows) {
                width = Math.max(width, row.get(column).length());
            }
            format.append('%').append(alignment).append(width).append("s  ");
        }
        rows.forEach(
                row -> out.println(format.toString().formatted(row.toArray()).stripTrailing()));
    }
}

package org.hubplan.formats.tables;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** One row of a table. A column past its end is empty. */
public final class Row {
    private final int number;
    private final String[] texts;
    private final double @Nullable [] numbers;
    private final @Nullable String fault;

    /** @param numbers the cells that the file itself marks as numbers, and NaN for the others */
    Row(int number, String[] texts, double @Nullable [] numbers, @Nullable String fault) {
        this.number = number;
        this.texts = texts;
        this.numbers = numbers;
        this.fault = fault;
    }

    /** Cleans a cell's text, also of the padding and end-of-file marks that old exports leave. */
    static String clean(String text) {
        return Texts.clean(text.trim());
    }

    /** As the user's program counts: the line, the sheet's row or the feature, from 1. */
    public int number() {
        return number;
    }

    public List<String> texts() {
        return Collections.unmodifiableList(Arrays.asList(texts));
    }

    /** The number of cells, empty ones included. */
    public int size() {
        return texts.length;
    }

    public String text(int column) {
        return column >= 0 && column < texts.length ? texts[column] : "";
    }

    /** The cell's value where the file marks it as a number, and otherwise NaN. */
    public double marked(int column) {
        return numbers != null && column >= 0 && column < numbers.length ? numbers[column] : Double.NaN;
    }

    /** Why this row cannot be a site, if the file itself shows that. */
    public @Nullable String fault() {
        return fault;
    }

    /** The number of columns up to the last that is filled. */
    public int width() {
        int width = texts.length;
        while (width > 0 && texts[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    /** The first column that is filled. */
    public int start() {
        int start = 0;
        while (start < texts.length && texts[start].isEmpty()) {
            start++;
        }
        return start;
    }

    public int filled() {
        int filled = 0;
        for (String text : texts) {
            filled += text.isEmpty() ? 0 : 1;
        }
        return filled;
    }
}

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
    private final CellLooks looks;

    /** @param numbers the cells that the file itself marks as numbers, and NaN for the others */
    Row(int number, String[] texts, double @Nullable [] numbers, @Nullable String fault) {
        this(number, texts, numbers, fault, CellLooks.PLAIN);
    }

    Row(int number, String[] texts, double @Nullable [] numbers, @Nullable String fault, CellLooks looks) {
        this.looks = looks;
        this.number = number;
        this.texts = texts;
        this.numbers = numbers;
        this.fault = fault;
    }

    /** A row of text that no file holds in this form. */
    public static Row of(int number, List<String> texts) {
        return new Row(number, texts.toArray(String[]::new), null, null);
    }

    /** @param numbers the cells' values, with NaN for those that are text */
    public static Row of(int number, String[] texts, double[] numbers) {
        return new Row(number, texts.clone(), numbers.clone(), null);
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

    /** The unit that the cell's format shows beside its number, or empty. */
    public String unit(int column) {
        return looks.units.isEmpty() ? "" : looks.units.getOrDefault(column, "");
    }

    public boolean isHidden() {
        return looks.hidden;
    }

    public boolean isHidden(int column) {
        return column >= 0 && looks.hiddenColumns.get(column);
    }

    /** Whether the cell has its value from a merged cell that starts above it or to its left. */
    public boolean isMerged(int column) {
        return column >= 0 && looks.merged.get(column);
    }

    /** Whether a spreadsheet holds the cell as a date. */
    public boolean isDate(int column) {
        return column >= 0 && looks.dates.get(column);
    }

    /** Whether a spreadsheet shows the cell as a power of ten. */
    public boolean isPower(int column) {
        return column >= 0 && looks.powers.get(column);
    }

    /** Whether the cell's text is a formula for which the file holds no value. */
    public boolean isUncalculated(int column) {
        return column >= 0 && looks.uncalculated.get(column);
    }

    /** This row, hidden where it is, with other texts and no numbers. */
    public Row withTexts(List<String> others) {
        return new Row(number, others.toArray(String[]::new), null, fault, looks);
    }

    /** A label, and then so many of this row's cells from a first one. */
    public Row labelled(String label, int first, int count) {
        String[] cells = new String[count + 1];
        double[] values = new double[count + 1];
        CellLooks shifted = new CellLooks(looks.hidden, CellLooks.PLAIN.hiddenColumns);
        cells[0] = label;
        values[0] = Double.NaN;
        for (int column = 1; column <= count; column++) {
            cells[column] = text(first + column - 1);
            values[column] = marked(first + column - 1);
            if (!unit(first + column - 1).isEmpty()) {
                shifted.units.put(column, unit(first + column - 1));
            }
        }
        return new Row(number, cells, values, fault, shifted);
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

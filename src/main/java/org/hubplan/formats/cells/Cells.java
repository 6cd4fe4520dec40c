package org.hubplan.formats.cells;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.TypedNumber;

/** What cells hold, by which a guess from a heading is checked. */
public final class Cells {
    private static final Pattern MISSING =
            Pattern.compile("(?i)[-\u2013\u2014]|#?n/?a|<na>|nan|null|<null>|none|nil|\\\\N");
    private static final Pattern ENDLESS = Pattern.compile("(?i)\\+?(\u221e|inf(inity|inite)?)|unlimited");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,4}:[0-5]\\d:[0-5]\\d");
    private static final int SHORTEST_COUNT = 4;

    private Cells() {}

    /** Whether the cell is empty, or holds what a program writes for nothing. */
    public static boolean isMissing(String text) {
        return text.isEmpty()
                || (!startsWithDigit(text) && MISSING.matcher(text).matches());
    }

    public static boolean isEndless(String text) {
        return !startsWithDigit(text) && ENDLESS.matcher(text).matches();
    }

    public static boolean isNoLink(String text) {
        return isMissing(text) || isEndless(text) || text.equalsIgnoreCase("x");
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    public static boolean isNumber(String text) {
        return TypedNumber.of(text).isNumber();
    }

    /** Whether the cell can stand in a matrix of costs. */
    public static boolean isCost(String text) {
        return isNoLink(text) || isNumber(text) || isDuration(text) || isFormula(text);
    }

    /** A formula stands as its text only where the file holds no value for it. */
    public static boolean isFormula(String text) {
        return text.length() > 1 && text.charAt(0) == '=';
    }

    public static boolean repeat(List<String> cells) {
        return Set.copyOf(cells).size() < cells.size();
    }

    /** Hours, minutes and seconds, as in 0:12:30. */
    public static boolean isDuration(String text) {
        return text.indexOf(':') > 0 && CLOCK.matcher(text).matches();
    }

    /** The cells of a column that are not missing. */
    public static List<String> filled(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.text(column))
                .filter(text -> !isMissing(text))
                .toList();
    }

    public static boolean mostly(List<String> cells, Predicate<String> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    /** Whether the cells count up by one, as ids and row numbers do. */
    public static boolean countUp(List<String> cells) {
        for (int at = 1; at < cells.size(); at++) {
            if (TypedNumber.of(cells.get(at)).value()
                    != TypedNumber.of(cells.get(at - 1)).value() + 1) {
                return false;
            }
        }
        return cells.size() >= SHORTEST_COUNT;
    }
}

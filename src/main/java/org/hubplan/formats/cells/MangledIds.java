package org.hubplan.formats.cells;

import java.util.regex.Pattern;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;

/** Tells what a spreadsheet seems to have made of an id, such as "a date"; or answers an empty text. */
public final class MangledIds {
    private static final String MONTH = "(jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)";
    private static final Pattern DATE = Pattern.compile("(?iu)\\d\\d?[-. ]+%s(-\\d+)?|%1$s[- ]\\d\\d".formatted(MONTH)
            + "|(\\d\\d?[/.]\\d\\d?[/.](19|20)\\d\\d|(19|20)\\d\\d-[01]\\d-[0-3]\\d)([ T]0?0:00(:00)?)?");
    private static final Pattern POWER = Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d+");

    /** A spreadsheet keeps 15 digits of a number. */
    private static final double FIRST_ROUNDED = 1e15;

    private MangledIds() {}

    public static String formOf(Row row, int column, Table.Origin origin) {
        if (row.isDate(column) || row.isPower(column)) {
            return row.isDate(column) ? "a date" : "a power of ten";
        }
        boolean rounded =
                Math.abs(row.marked(column)) >= FIRST_ROUNDED && origin.format().equals("xlsx");
        return rounded ? "a number of which only 15 digits are kept" : formOf(row.text(column));
    }

    public static String formOf(String id) {
        if (id.length() < 4 || (id.charAt(0) > '9' && id.length() != 6)) {
            return "";
        }
        return POWER.matcher(id).matches() ? "a power of ten" : DATE.matcher(id).matches() ? "a date" : "";
    }
}

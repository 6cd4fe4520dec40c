package org.hubplan.formats.tables;

/**
 * CSV cannot say that a cell is text, so a spreadsheet runs whatever starts like a formula. An apostrophe in front stops
 * that. Text that already has apostrophes there gets one more, so that removing one always restores it.
 */
final class FormulaGuard {
    private static final String FORMULA_STARTS = "=+-@\t\r\n\uff1d\uff0b\uff0d\uff20";

    private FormulaGuard() {}

    static String add(String text) {
        return startsFormula(text) ? "'" + text : text;
    }

    static String remove(String text) {
        return text.startsWith("'") && startsFormula(text) ? text.substring(1) : text;
    }

    private static boolean startsFormula(String text) {
        int index = 0;
        while (index < text.length() && (text.charAt(index) == '\'' || text.charAt(index) == ' ')) {
            index++;
        }
        return index < text.length() && FORMULA_STARTS.indexOf(text.charAt(index)) >= 0;
    }
}

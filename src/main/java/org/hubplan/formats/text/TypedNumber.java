package org.hubplan.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a typed number comes to under each convention: {@code 1,234} is 1234 with a decimal point and 1.234 with a
 * decimal comma. A value is NaN where the text breaks that convention.
 *
 * @param unit what stands beside the digits, such as km or a currency; or empty
 */
public record TypedNumber(double withPoint, double withComma, String unit) {
    private static final TypedNumber NONE = new TypedNumber(Double.NaN, Double.NaN, "");
    private static final int LONGEST = 80;
    private static final Pattern PARTS = Pattern.compile("(?<sign>[+-]?)(?<currency>\\p{Sc}|[A-Z]{3} )? ?"
            + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?[.,]?)(?<exponent>[eE][+-]?\\d{1,4})? ?"
            + "(?<unit>[\\p{L}\\p{Sc}°%][\\p{L}/. ]{0,11})?(?<minus>-)?");
    private static final Pattern POINT_STYLE =
            Pattern.compile("(\\d*|[1-9]\\d{0,2}([,' ])\\d{3}(\\2\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");
    private static final Pattern COMMA_STYLE = Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ])\\d{3}(\\2\\d{3})*)(,\\d*)?");

    public static TypedNumber of(String text) {
        if (text.length() > LONGEST) {
            return NONE;
        }
        int mark = -1;
        int first = text.startsWith("-") ? 1 : 0;
        for (int index = first; index < text.length(); index++) {
            char character = text.charAt(index);
            if ((character == '.' || character == ',') && mark < 0 && index > first) {
                mark = index;
            } else if (character < '0' || character > '9') {
                return ofAnyForm(text);
            }
        }
        if (text.length() == first) {
            return NONE;
        }
        // Nearly every cell ends here, without a regular expression: digits, with at most one mark.
        double value = parse(text.replace(',', '.'));
        if (mark < 0) {
            return new TypedNumber(value, value, "");
        }
        boolean groupsThousands = text.length() - mark == 4 && mark - first <= 3 && text.charAt(first) != '0';
        double other = groupsThousands ? parse(text.substring(0, mark) + text.substring(mark + 1)) : Double.NaN;
        return text.charAt(mark) == '.' ? new TypedNumber(value, other, "") : new TypedNumber(other, value, "");
    }

    private static TypedNumber ofAnyForm(String typed) {
        String text = plain(typed);
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        Matcher parts = PARTS.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
        if (!parts.matches()) {
            return NONE;
        }
        String sign = bracketed || parts.group("minus") != null ? "-" : parts.group("sign");
        String digits = parts.group("digits");
        String exponent = group(parts, "exponent");
        return new TypedNumber(
                POINT_STYLE.matcher(digits).matches()
                        ? parse(sign + digits.replaceAll("[,' ]", "") + exponent)
                        : Double.NaN,
                COMMA_STYLE.matcher(digits).matches()
                        ? parse(sign + digits.replaceAll("[.' ]", "").replace(',', '.') + exponent)
                        : Double.NaN,
                group(parts, "currency") + group(parts, "unit"));
    }

    private static String group(Matcher parts, String name) {
        return parts.group(name) == null ? "" : parts.group(name).strip();
    }

    /** The same text with ASCII for the digits, minus signs and marks of other scripts and typographies. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        for (char character : Normalizer.normalize(text.replace('º', '°'), Normalizer.Form.NFKC)
                .toCharArray()) {
            plain.append(
                    switch (character) {
                        case '\u2212', '\u2013' -> '-';
                        case '\u2019', '\u2032', '\u066c' -> '\'';
                        case '\u201d' -> '"';
                        case '\u066b' -> '.';
                        default ->
                            Character.isDigit(character) ? (char) ('0' + Character.digit(character, 10)) : character;
                    });
        }
        return plain.toString();
    }

    // Adding zero turns -0.0 into 0.0, which records would otherwise tell apart.
    private static double parse(String text) {
        return NumberInput.parseDouble(text, true) + 0.0;
    }

    public boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    /** Whether both conventions allow it, and disagree. */
    public boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    /** The value of a number that is not ambiguous. */
    public double value() {
        return Double.isNaN(withPoint) ? withComma : withPoint;
    }
}

package org.hubplan.formats.preparation;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What a length of line costs, as an option says it: {@code 45}, {@code eur_per_m}, or {@code
 * highway:primary=120,track=20}. A negative price closes the line.
 *
 * @param option its name, for messages
 * @param property null where all lines cost the same
 * @param byValue by the property's value in lower case; empty where the property holds the price itself
 * @param otherwise for a line of which the property does not say
 * @param unit the length that the price is for, if its text says so
 */
record LinePrice(
        String option,
        @Nullable String property,
        Map<String, Double> byValue,
        @Nullable Double otherwise,
        @Nullable LengthUnit unit) {

    private static final Pattern FIGURE = Pattern.compile("(-?\\d*\\.?\\d+)\\s*(?:(?:/|per )(.+))?");
    private static final Pattern TABLE = Pattern.compile("([^=]+):([^=:]+=.*)");

    /** Null for a text that is none of the three forms. */
    static @Nullable LinePrice of(String option, String text) {
        Matcher figure = FIGURE.matcher(text);
        if (figure.matches()) {
            LengthUnit unit = figure.group(2) == null
                    ? null
                    : LengthUnit.namedIn(figure.group(2)).orElse(null);
            double price = Double.parseDouble(figure.group(1));
            return price < 0 || price > Limits.COST || (unit == null && figure.group(2) != null)
                    ? null
                    : new LinePrice(option, null, Map.of(), price, unit);
        }
        Matcher table = TABLE.matcher(text);
        if (!table.matches()) {
            return text.contains("=") || text.matches("[\\d.,\\s]+")
                    ? null
                    : new LinePrice(
                            option,
                            text,
                            Map.of(),
                            null,
                            LengthUnit.namedIn(text).orElse(null));
        }
        Map<String, Double> prices = new HashMap<>();
        for (String entry : table.group(2).split("[,;]")) {
            String[] parts = entry.strip().split("\\s*=\\s*", 2);
            if (parts.length < 2
                    || !parts[1].matches("-?\\d{0,12}\\.?\\d+")
                    || prices.put(parts[0].toLowerCase(Locale.ROOT), Double.valueOf(parts[1])) != null) {
                return null;
            }
        }
        return new LinePrice(option, table.group(1).strip(), prices, null, null);
    }

    LinePrice orElse(@Nullable Double price) {
        return price == null ? this : new LinePrice(option, property, byValue, price, unit);
    }

    /** Whether the file holds the figures. Those that a user types are per metre, unless something says otherwise. */
    boolean isInFile() {
        return property != null && byValue.isEmpty();
    }

    /** Whether it is an amount, and not a factor by which one line is dearer than another. */
    boolean isMoney() {
        return !isInFile()
                || unit != null
                || String.valueOf(property).matches("(?i).*(cost|price|preis|kosten|prix|eur|usd|gbp|chf|\\p{Sc}).*");
    }
}

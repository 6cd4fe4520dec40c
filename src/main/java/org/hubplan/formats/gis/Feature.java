package org.hubplan.formats.gis;

import java.util.Map;
import java.util.regex.Pattern;
import org.hubplan.model.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One thing in a layer.
 *
 * @param number its place in the file, from 1
 * @param fault why its shape could not be read
 */
public record Feature(
        int number,
        Map<String, Value> properties,
        @Nullable Geometry shape,
        @Nullable String fault) {

    /** @param number NaN unless the file marks the value as a number */
    public record Value(String text, double number) {
        private static final Pattern NUMERAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

        public static Value of(String text) {
            return new Value(text, Double.NaN);
        }

        public static Value of(double number) {
            return Double.isFinite(number)
                    ? new Value(Decimals.text(number), number + 0.0)
                    : of(String.valueOf(number));
        }

        /** A value that the file declares a number and writes as text. Long ids keep all their digits. */
        static Value ofNumeral(String text) {
            if (text.length() > 400 || !NUMERAL.matcher(text).matches()) {
                return of(text);
            }
            double number = Double.parseDouble(text);
            return text.chars().allMatch(Character::isDigit) ? new Value(text, number) : of(number);
        }
    }

    /** Whether the shape is a line or several, with no point or area beside them. */
    public boolean isLine() {
        return shape != null
                && shape.getDimension() == 1
                && Shapes.pointsOf(shape).isEmpty();
    }

    /** The property's text, or an empty one. */
    public String text(String property) {
        Value value = properties.get(property);
        return value == null ? "" : value.text();
    }
}

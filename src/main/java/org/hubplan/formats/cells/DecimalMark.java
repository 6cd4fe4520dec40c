package org.hubplan.formats.cells;

import java.util.Locale;
import java.util.Optional;
import org.hubplan.formats.text.TypedNumber;

/** What stands between a number's whole part and its fraction. */
public enum DecimalMark {
    POINT,
    COMMA;

    public static Optional<DecimalMark> named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "." -> Optional.of(POINT);
            case "comma", "," -> Optional.of(COMMA);
            default -> Optional.empty();
        };
    }

    /** NaN where the number cannot be written with this mark. */
    public double read(TypedNumber number) {
        return this == POINT ? number.withPoint() : number.withComma();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

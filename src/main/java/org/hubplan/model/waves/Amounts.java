package org.hubplan.model.waves;

import java.math.BigDecimal;
import java.util.Arrays;

/** What a terminal takes of a site, or the room left at one: the main demand, one place, and each further resource. */
final class Amounts {
    private final BigDecimal[] values;

    Amounts(BigDecimal[] values) {
        this.values = values;
    }

    static Amounts zero(int kinds) {
        BigDecimal[] values = new BigDecimal[kinds];
        Arrays.fill(values, BigDecimal.ZERO);
        return new Amounts(values);
    }

    BigDecimal main() {
        return values[0];
    }

    Amounts plus(Amounts other) {
        BigDecimal[] sum = new BigDecimal[values.length];
        Arrays.setAll(sum, kind -> values[kind].add(other.values[kind]));
        return new Amounts(sum);
    }

    Amounts minus(Amounts other) {
        BigDecimal[] rest = new BigDecimal[values.length];
        Arrays.setAll(rest, kind -> values[kind].subtract(other.values[kind]));
        return new Amounts(rest);
    }

    Amounts max(Amounts other) {
        BigDecimal[] most = new BigDecimal[values.length];
        Arrays.setAll(most, kind -> values[kind].max(other.values[kind]));
        return new Amounts(most);
    }

    boolean fitIn(Amounts room) {
        for (int kind = 0; kind < values.length; kind++) {
            if (values[kind].compareTo(room.values[kind]) > 0) {
                return false;
            }
        }
        return true;
    }
}

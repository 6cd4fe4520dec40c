package org.hubplan.formats.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit that can be converted into others of its kind.
 *
 * @param size in the kind's base unit
 */
public record Unit(String kind, BigDecimal size) {
    private static final Pattern BYTES_A_SECOND = Pattern.compile("([kKMGT]?)B(?:ps|/s)");

    /** A kind, a size, and the names of that unit. A "ton" has three sizes, so it is not here. */
    private static final String FIXED = """
            length 1 m metre metres meter meters
            length 1000 km kilometre kilometres kilometer kilometers
            length 1609.344 mi mile miles
            length 0.3048 ft feet
            time 0.001 ms
            time 1 s sec secs second seconds
            time 60 min mins minute minutes
            time 3600 h hr hrs hour hours
            mass 1 kg kgs
            mass 1000 t tonne tonnes
            mass 0.45359237 lb lbs
            euro 1 € eur euro euros
            dollar 1 $ usd
            pound 1 £ gbp
            """;

    /** A kind and the names of its base unit, each of which takes the prefixes k, M, G and T. */
    private static final String PREFIXED = """
            rate bps bit/s b/s bit bits bits/s
            power w
            apparent va
            energy wh
            """;

    private static final Map<String, Unit> KNOWN = known();

    private static Map<String, Unit> known() {
        Map<String, Unit> known = new HashMap<>();
        FIXED.lines().map(line -> line.split(" ")).forEach(words -> {
            for (int name = 2; name < words.length; name++) {
                known.put(words[name], new Unit(words[0], new BigDecimal(words[1])));
            }
        });
        PREFIXED.lines().map(line -> line.split(" ")).forEach(words -> {
            for (int name = 1; name < words.length; name++) {
                known.put(words[name], new Unit(words[0], BigDecimal.ONE));
                for (int step = 1; step <= 4; step++) {
                    known.put("kmgt".charAt(step - 1) + words[name], new Unit(words[0], BigDecimal.TEN.pow(3 * step)));
                }
            }
        });
        return known;
    }

    public static Optional<Unit> of(String text) {
        Matcher bytes = BYTES_A_SECOND.matcher(text);
        if (bytes.matches()) {
            return of(bytes.group(1) + "bit/s")
                    .map(bits -> new Unit(bits.kind, bits.size.multiply(BigDecimal.valueOf(8))));
        }
        // In these the letter case is the meaning: milliwatts, and millions.
        return text.equals("mW") || text.equals("M")
                ? Optional.empty()
                : Optional.ofNullable(KNOWN.get(text.toLowerCase(Locale.ROOT)));
    }

    public static boolean isOfKind(String text, String kind) {
        return of(text).filter(unit -> unit.kind.equals(kind)).isPresent();
    }

    public static boolean isSame(String unit, String other) {
        return factor(unit, other).filter(factor -> factor.doubleValue() == 1).isPresent();
    }

    /** What a number in the one unit is multiplied by to be in the other; empty where that is not known. */
    public static Optional<BigDecimal> factor(String from, String to) {
        if (of(from).isEmpty() || of(to).isEmpty()) {
            return from.equalsIgnoreCase(to) ? Optional.of(BigDecimal.ONE) : Optional.empty();
        }
        Unit one = of(from).orElseThrow();
        return of(to).filter(other -> other.kind.equals(one.kind))
                .map(other -> one.size.divide(other.size, MathContext.DECIMAL128));
    }
}

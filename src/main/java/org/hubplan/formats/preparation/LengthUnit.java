package org.hubplan.formats.preparation;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;

/** A length that a price can be for. */
public enum LengthUnit {
    KM(1000, "km|kilomet(er|re)s?"),
    M(1, "m|lfm|lm|mtr|met(er|re|ro)s?"),
    FT(0.3048, "ft|lf|foot|feet"),
    MI(1609.344, "mi|miles?");

    final double metres;

    private final String spellings;

    LengthUnit(double metres, String spellings) {
        this.metres = metres;
        this.spellings = spellings;
    }

    /** The unit of a network's lengths; empty on a plane that names none. */
    public static Optional<LengthUnit> of(Network network) {
        if (network.metric() == Metric.GEODESIC) {
            return Optional.of(KM);
        }
        double metres =
                network.crs() == null ? 0 : CoordinateSystem.of(network.crs()).metresPerUnit();
        // The survey foot differs in the sixth digit.
        return Stream.of(values())
                .filter(unit -> Math.abs(metres / unit.metres - 1) < 1e-4)
                .findFirst();
    }

    /** From a name such as {@code eur_per_m}, {@code costPerKm} or {@code Price ($/ft)}. */
    static Optional<LengthUnit> namedIn(String name) {
        String words = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip();
        // A figure before the unit, as in "per 100 m", makes it another one.
        return Stream.of(values())
                .filter(unit ->
                        words.matches("(?:.*\\D )?(?:%1$s)|.*p(?:er|ro) ?(?:%1$s)(?: .*)?".formatted(unit.spellings)))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

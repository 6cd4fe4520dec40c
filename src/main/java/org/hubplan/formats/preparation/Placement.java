package org.hubplan.formats.preparation;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/**
 * Brings terminals and concentrators into one coordinate system. Sites that share a projected system stay in it; those
 * in different systems are all brought to degrees.
 */
public final class Placement {
    /** UTM and national grids stay well within this. Web Mercator leaves it 8 degrees from the equator. */
    private static final double HARMLESS_STRETCH = 0.01;

    private final @Nullable Metric metric;
    private final Consumer<InputError> warnings;

    /**
     * The sites of one table.
     *
     * @param file for messages
     * @param system null where neither the file nor the user names one
     */
    public record Sites<S extends Site>(
            String file, List<S> all, @Nullable CoordinateSystem system) {

        @Nullable
        Position sample() {
            return all.stream()
                    .flatMap(site -> Stream.ofNullable(site.position()))
                    .findFirst()
                    .orElse(null);
        }

        /** Latitudes and longitudes in a table stay what they are, whatever system is named for x and y. */
        @Nullable
        CoordinateSystem projection() {
            return sample() instanceof Position.Planar && system != null && !system.isGeographic() ? system : null;
        }

        boolean isGeographic() {
            return sample() instanceof Position.Geographic
                    || (sample() != null && system != null && system.isGeographic());
        }
    }

    /** @param metric as the user or the file chose it */
    public Placement(@Nullable Metric metric, Consumer<InputError> warnings) {
        this.metric = metric;
        this.warnings = warnings;
    }

    public Network network(
            String name,
            Sites<Terminal> terminals,
            Sites<Concentrator> concentrators,
            @Nullable LinkTable links,
            @Nullable List<Uplink> uplinks) {
        List<Sites<?>> tables = List.of(terminals, concentrators);
        List<Sites<?>> projected =
                tables.stream().filter(table -> table.projection() != null).toList();
        boolean anyDegrees = tables.stream().anyMatch(Sites::isGeographic);
        boolean differ = !projected.isEmpty() && (anyDegrees || !agree(projected));
        if (differ && metric != null && metric != Metric.GEODESIC) {
            throw fault(
                    projected.get(0).file(),
                    "is in %s, and the other sites are not, so the metric %s cannot measure between them. Leave out --metric"
                            .formatted(projected.get(0).system(), metric));
        }
        if (differ || metric == Metric.GEODESIC || (anyDegrees && metric == null)) {
            return new Network(
                    name,
                    metric,
                    inDegrees(terminals, Terminal::withPosition),
                    inDegrees(
                            concentrators,
                            (site, at) -> site.toBuilder().position(at).build()),
                    links,
                    null,
                    null,
                    Units.NONE,
                    uplinks);
        }
        Network network =
                new Network(name, metric, terminals.all(), concentrators.all(), links, null, null, Units.NONE, uplinks);
        if (projected.isEmpty()) {
            return network;
        }
        CoordinateSystem system = Objects.requireNonNull(projected.get(0).projection());
        tables.stream().filter(table -> table.sample() != null).forEach(table -> tell(table, system, links == null));
        return network.withCrs(system.definition());
    }

    /** The network in degrees, from the projected system that it is in. */
    Network inDegrees(Network network, CoordinateSystem system) {
        return new Network(
                network.name(),
                Metric.GEODESIC,
                inDegrees(new Sites<>("terminals", network.terminals(), system), Terminal::withPosition),
                inDegrees(
                        new Sites<>("concentrators", network.concentrators(), system),
                        (site, at) -> site.toBuilder().position(at).build()),
                network.links(),
                null,
                null,
                Units.NONE,
                network.uplinks());
    }

    private static boolean agree(List<Sites<?>> projected) {
        Sites<?> first = projected.get(0);
        return projected.stream()
                .allMatch(other -> Objects.requireNonNull(other.projection())
                        .agreesWith(
                                Objects.requireNonNull(first.projection()), Objects.requireNonNull(first.sample())));
    }

    private void tell(Sites<?> table, CoordinateSystem system, boolean costsAreDistances) {
        if (table.projection() == null) {
            warn(
                    table.file(),
                    "names no coordinate system, and was taken to be in %s like the other sites. If it is not, give --crs"
                            .formatted(system));
            return;
        }
        warn(
                table.file(),
                "is not in degrees but in %s, so its points were read as x and y in %s"
                        .formatted(table.system(), system.unit()));
        double stretch = system.stretchAt(Objects.requireNonNull(table.sample()));
        if (costsAreDistances && isStretched(stretch)) {
            warn(table.file(), stretchWarning(system, stretch));
        }
    }

    static String stretchWarning(CoordinateSystem system, double stretch) {
        return String.format(
                Locale.ROOT,
                "lengths in %s are %.2f times those on the ground here. For true kilometres, give --metric geodesic",
                system,
                stretch);
    }

    static boolean isStretched(double stretch) {
        return Math.abs(stretch - 1) > HARMLESS_STRETCH;
    }

    private <S extends Site> List<S> inDegrees(Sites<S> table, BiFunction<S, Position, S> move) {
        CoordinateSystem system = table.projection() != null
                        || (table.system() != null && table.system().isGeographic())
                ? Objects.requireNonNull(table.system())
                : CoordinateSystem.WGS84;
        if (system == CoordinateSystem.WGS84 && !(table.sample() instanceof Position.Planar)) {
            return table.all();
        }
        if (!table.isGeographic() && table.projection() == null && !(metric == Metric.GEODESIC && fitsDegrees(table))) {
            throw fault(
                    table.file(),
                    "has x and y in no named coordinate system, and cannot be brought to degrees. Name it, as in --crs EPSG:25832");
        }
        announce(table.file(), system, warnings);
        return table.all().stream()
                .map(site -> {
                    Position at = site.position();
                    return at == null
                            ? site
                            : move.apply(site, toDegrees(table.file(), Texts.quote(site.id()), system, at.x(), at.y()));
                })
                .toList();
    }

    private static boolean fitsDegrees(Sites<?> table) {
        return table.all().stream()
                .flatMap(site -> Stream.ofNullable(site.position()))
                .allMatch(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) <= 90);
    }

    /** Says that a file is being brought to degrees, or why it cannot be. */
    static void announce(String file, CoordinateSystem system, Consumer<InputError> warnings) {
        if (!system.isOnTheGlobe()) {
            throw fault(
                    file,
                    ("is in %s, which Hubplan cannot bring to degrees. Save the layer in EPSG:4326, or name its system"
                                    + " as in --crs terminals=EPSG:25832")
                            .formatted(system));
        }
        if (!system.isGeographic()) {
            warnings.accept(InputError.inFile(
                    file, null, null, "was brought from %s to degrees, so lengths are in km".formatted(system)));
        }
        if (system.lacksDatumShift()) {
            warnings.accept(InputError.inFile(
                    file,
                    null,
                    null,
                    ("the shift from the datum of %s to WGS84 is not known, so its points may lie some hundred metres"
                                    + " off. Save the layer in EPSG:4326, or give its code as in --crs terminals=EPSG:31467")
                            .formatted(system)));
        }
    }

    static Position toDegrees(String file, String what, CoordinateSystem system, double x, double y) {
        Position degrees = system.toDegrees(x, y);
        if (degrees == null) {
            throw fault(
                    file,
                    "%s lies at %s, %s, which is nowhere in %s. Name the right system, as in --crs terminals=EPSG:25832"
                            .formatted(what, Decimals.text(x), Decimals.text(y), system));
        }
        return degrees;
    }

    private void warn(String file, String message) {
        warnings.accept(InputError.inFile(file, null, null, message));
    }

    static InvalidInputException fault(String file, String message) {
        return new InvalidInputException(List.of(InputError.inFile(file, null, null, message)));
    }
}

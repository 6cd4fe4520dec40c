package org.hubplan.formats.preparation;

import java.util.Arrays;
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
import org.hubplan.model.Reading;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Brings terminals and concentrators into one coordinate system. Sites that share a projected system stay in it; those
 * in different systems are all brought to degrees.
 */
public final class Placement {
    /** UTM and national grids stay well within this. Web Mercator leaves it 8 degrees from the equator. */
    private static final double HARMLESS_STRETCH = 0.01;

    /** In a projected system's unit. Two tables of one network in one system are hardly ever further apart. */
    private static final double FURTHEST_APART = 300_000;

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

        Envelope extent() {
            Envelope box = new Envelope();
            all.stream()
                    .flatMap(site -> Stream.ofNullable(site.position()))
                    .forEach(at -> box.expandToInclude(at.x(), at.y()));
            return box;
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
        requireUnderstood(terminals.file(), "terminals", terminals.system());
        requireUnderstood(concentrators.file(), "concentrators", concentrators.system());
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
            if (terminals.sample() != null && concentrators.sample() != null) {
                requireShift(terminals.file(), terminals.system(), concentrators.system());
            }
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
        if (links == null && metric == null) {
            requireTrueLengths(
                    projected.get(0).file(),
                    system,
                    Objects.requireNonNull(projected.get(0).sample()));
        }
        tell(terminals, "terminals", projected.get(0), system);
        tell(concentrators, "concentrators", projected.get(0), system);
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

    private void tell(Sites<?> table, String name, Sites<?> named, CoordinateSystem system) {
        if (table.sample() == null) {
            return;
        }
        if (table.projection() != null) {
            warn(
                    table.file(),
                    "is not in degrees but in %s, so its points were read as x and y in %s"
                            .formatted(table.system(), system.unit()));
            return;
        }
        Envelope others = named.extent();
        if (table.extent().distance(others) > Math.max(FURTHEST_APART, others.getDiameter())) {
            throw new InvalidInputException(InputError.inFile(
                            table.file(),
                            null,
                            null,
                            "names no coordinate system, and would lie far from the other sites in theirs, " + system)
                    .between(
                            Reading.of("it is in that system", "crs", name + "=" + system.definition()),
                            Reading.byMending("it is in another, name that, as in --crs " + name + "=EPSG:4326")));
        }
        warn(table.file(), "names no coordinate system, and lies among the other sites in %s".formatted(system));
    }

    /** Refuses a code or a name that could as well stand for degrees as for a plane. */
    public static void requireUnderstood(String file, String table, @Nullable CoordinateSystem system) {
        if (system != null && !system.isUnderstood()) {
            throw new InvalidInputException(
                    InputError.inFile(file, null, null, "is in %s, which Hubplan does not know".formatted(system))
                            .between(
                                    Reading.of("that is longitude and latitude", "crs", table + "=EPSG:4326"),
                                    Reading.byMending("it is projected, give the text of its .prj file as --crs "
                                            + table + "=TEXT, or save the layer as a GeoPackage")));
        }
    }

    static void requireTrueLengths(String file, CoordinateSystem system, Position at) {
        double stretch = system.stretchAt(at);
        if (Math.abs(stretch - 1) > HARMLESS_STRETCH) {
            String message = String.format(
                    Locale.ROOT, "lengths in %s are %.2f times those on the ground here", system, stretch);
            throw new InvalidInputException(InputError.inFile(file, null, null, message)
                    .between(
                            Reading.of("links cost their kilometres on the ground", "metric", "geodesic"),
                            Reading.of("they cost their length on the map", "metric", "euclidean")));
        }
    }

    /** An unknown shift moves all points of one system alike, which harms only beside another system. */
    static void requireShift(String file, @Nullable CoordinateSystem one, @Nullable CoordinateSystem other) {
        for (CoordinateSystem system : Arrays.asList(one, other)) {
            if (system != null
                    && system.lacksDatumShift()
                    && (one == null || other == null || !one.definition().equals(other.definition()))) {
                throw fault(
                        file,
                        ("the shift from the datum of %s to WGS84 is not known, so its points may lie some hundred"
                                        + " metres off beside the others. Save all layers in one system, or give its"
                                        + " code as in --crs terminals=EPSG:31467")
                                .formatted(system));
            }
        }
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
                    "the shift from the datum of %s to WGS84 is not known, so maps may show all points some hundred metres off"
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

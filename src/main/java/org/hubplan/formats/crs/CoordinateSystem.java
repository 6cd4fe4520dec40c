package org.hubplan.formats.crs;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/** What a layer's coordinates mean. A system may be known by name only: its sites then cannot be put on the globe. */
public final class CoordinateSystem {
    public static final CoordinateSystem WGS84 =
            new CoordinateSystem("EPSG:4326", "WGS 84", 4326, true, Unprojection.NONE);

    /** Of a compound system, such as {@code EPSG:25832+7837}, this finds the first part. */
    private static final Pattern CODE = Pattern.compile("(?i)(?:^|EPSG.*?(?<![\\d.]))(\\d{4,6})(?=$|\\s*[+,&])");

    private static final Pattern OGC_DEGREES = Pattern.compile("(?i).*CRS:?8[34]h?|WGS ?84");
    private static final double SAME_PLACE_KM = 0.001;

    private final String definition;
    private final String name;
    private final @Nullable Integer code;
    private final boolean geographic;
    private final @Nullable Unprojection unprojection;

    private CoordinateSystem(
            String definition,
            String name,
            @Nullable Integer code,
            boolean geographic,
            @Nullable Unprojection unprojection) {
        this.definition = definition;
        this.name = name;
        this.code = code;
        this.geographic = geographic;
        this.unprojection = unprojection;
    }

    /** @param text an EPSG code in any of its spellings, or well-known text; anything else is a name only */
    public static CoordinateSystem of(String text) {
        String given = Texts.clean(Texts.printable(text.substring(0, Math.min(text.length(), Limits.CRS_LENGTH))));
        if (given.contains("[")) {
            try {
                return ofWellKnownText(given);
            } catch (IllegalArgumentException malformed) {
                return new CoordinateSystem(given, given, null, false, null);
            }
        }
        if (given.length() < 200 && OGC_DEGREES.matcher(given).matches()) {
            return WGS84;
        }
        if (given.equalsIgnoreCase("ESRI:102100")) {
            return ofCode(102100);
        }
        Matcher code = CODE.matcher(given);
        return given.length() < 200 && code.find()
                ? ofCode(Integer.parseInt(code.group(1)))
                : new CoordinateSystem(given, given, null, false, null);
    }

    private static CoordinateSystem ofCode(int given) {
        // Web maps used these two before EPSG gave their projection a code.
        int code = given == 900913 || given == 102100 ? 3857 : given;
        if (code == 4326) {
            return WGS84;
        }
        String definition = "EPSG:" + code;
        Optional<EpsgTable.Entry> listed = EpsgTable.withCode(code);
        if (listed.isEmpty()) {
            // The table leaves out the systems of degrees with a height, such as 4979 and 4937.
            boolean degrees = code / 1000 == 4;
            return new CoordinateSystem(definition, definition, code, degrees, degrees ? Unprojection.NONE : null);
        }
        String parameters = listed.get().parameters();
        return new CoordinateSystem(
                definition,
                listed.get().name(),
                code,
                parameters.startsWith("+proj=longlat"),
                Unprojection.of(parameters));
    }

    private static CoordinateSystem ofWellKnownText(String text) {
        WktNode whole = WktNode.parse(text);
        Optional<WktNode> projected = whole.find(WktParameters.PROJECTED);
        WktNode system =
                projected.or(() -> whole.find(WktParameters.GEOGRAPHIC)).orElse(whole);
        Optional<CoordinateSystem> coded = system.child("AUTHORITY ID")
                .filter(id -> id.name().equalsIgnoreCase("EPSG"))
                .map(id -> ofCode((int) id.number(1)))
                .filter(known -> known.isOnTheGlobe());
        return coded.orElseGet(() -> new CoordinateSystem(
                text,
                system.name(),
                null,
                system.is(WktParameters.GEOGRAPHIC),
                WktParameters.of(whole).map(Unprojection::of).orElse(null)));
    }

    /** Whether a network is in degrees, or in a system that has a place on the globe for each of its sites. */
    public static boolean isOnTheGlobe(Network network) {
        if (network.crs() == null) {
            return network.metric() == Metric.GEODESIC;
        }
        CoordinateSystem system = of(network.crs());
        return Stream.<Site>concat(network.terminals().stream(), network.concentrators().stream())
                .flatMap(site -> Stream.ofNullable(site.position()))
                .allMatch(at -> system.toDegrees(at.x(), at.y()) != null);
    }

    /** The text from which {@link #of} gives this system again: {@code EPSG:25832}, or well-known text. */
    public String definition() {
        return definition;
    }

    /** Empty for a system that is known by its name only. */
    public Optional<String> wellKnownText() {
        return code != null
                ? EpsgTable.wellKnownText(code)
                        .or(() -> EpsgTable.withCode(code).flatMap(entry -> WktWriter.of(code, entry)))
                : Optional.of(definition).filter(text -> text.contains("["));
    }

    /** False for a code or name that may stand for degrees as well as for a plane. */
    public boolean isUnderstood() {
        return geographic
                || unprojection != null
                || (code != null
                        ? EpsgTable.withCode(code).isPresent()
                        : definition.matches("(?is).*(PROJC|LOCAL_CS|ENGCRS|ENGINEERINGCRS).*]"));
    }

    public String name() {
        return name;
    }

    public @Nullable Integer epsgCode() {
        return code;
    }

    /** Whether coordinates are longitude and latitude, on whatever datum. */
    public boolean isGeographic() {
        return geographic;
    }

    /** Whether {@link #toDegrees} can answer. */
    public boolean isOnTheGlobe() {
        return unprojection != null;
    }

    /** Whether the datum's shift to WGS84 is not known, which leaves {@link #toDegrees} some hundred metres off. */
    public boolean lacksDatumShift() {
        return unprojection != null && unprojection.lacksDatumShift();
    }

    /** Null where the point has no place on the globe in this system. */
    public Position.@Nullable Geographic toDegrees(double x, double y) {
        return unprojection == null ? null : unprojection.toDegrees(x, y);
    }

    /** Whether the two are one system under two names, judged at a point where they are used. */
    public boolean agreesWith(CoordinateSystem other, Position at) {
        if (definition.equals(other.definition)) {
            return true;
        }
        Position here = toDegrees(at.x(), at.y());
        Position there = other.toDegrees(at.x(), at.y());
        return here != null && there != null && Metric.GEODESIC.distance(here, there) < SAME_PLACE_KM;
    }

    /** A length in a projected system over the length on the ground, in the worse direction; 1 if not known. */
    public double stretchAt(Position at) {
        Position here = toDegrees(at.x(), at.y());
        Position east = toDegrees(at.x() + 1, at.y());
        Position north = toDegrees(at.x(), at.y() + 1);
        if (unprojection == null || here == null || east == null || north == null) {
            return 1;
        }
        double unitKm = unprojection.metresPerUnit() / 1000;
        double across = unitKm / Metric.GEODESIC.distance(here, east);
        double up = unitKm / Metric.GEODESIC.distance(here, north);
        return Math.abs(across - 1) > Math.abs(up - 1) ? across : up;
    }

    /** Of a projected system; NaN where that is not known. */
    public double metresPerUnit() {
        return unprojection == null || geographic ? Double.NaN : unprojection.metresPerUnit();
    }

    /** The unit of a projected system, in the plural. */
    public String unit() {
        double metres = metresPerUnit();
        return metres == 1 ? "metres" : Math.abs(metres - 0.3048) < 1e-4 ? "feet" : "that system's unit";
    }

    /** For messages. */
    @Override
    public String toString() {
        return code == null ? Texts.quote(name) : name.equals(definition) ? name : definition + " (" + name + ")";
    }
}

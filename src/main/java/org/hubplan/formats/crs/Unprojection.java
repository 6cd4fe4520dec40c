package org.hubplan.formats.crs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Datum;

/**
 * The way from one system to degrees on WGS84. Nothing goes from one projection straight to another, where proj4j 1.4.1
 * can skip the datum's shift.
 *
 * @param transform null where the coordinates are such degrees already
 * @param reach how far from its origin a point may lie, in metres
 */
record Unprojection(
        @Nullable CoordinateTransform transform, double metresPerUnit, double reach, boolean lacksDatumShift) {
    /** proj4j lacks the grids for NAD27 in the United States. This is the mean shift for its mainland. */
    private static final String NAD27 = "+ellps=clrk66 +towgs84=-8,160,176";

    /** proj4j has an older shift than EPSG's for Austria's datum. */
    private static final String MGI = "+ellps=bessel +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232";

    /** About a tenth of a millimetre; further digits would only be noise in every file. */
    private static final double PER_DEGREE = 1e9;

    /** Of WGS84; other ellipsoids change a scale in the seventh digit. */
    private static final double ECCENTRICITY_SQUARED = 0.00669438;

    /** In metres. Systems that put a zone's number before the easting reach about 120 million. */
    private static final double FURTHEST = 1e9;

    /** All of Czechia and Slovakia. Far beyond, proj4j's iteration can meet a NaN, and then never ends. */
    private static final double FURTHEST_IN_KROVAK = 2e6;

    static final Unprojection NONE = new Unprojection(null, 1, FURTHEST, false);

    /** Null for parameters that proj4j cannot work with. */
    static @Nullable Unprojection of(String parameters) {
        String usable = mended(parameters);
        if (!isPlausible(usable) || isBeyondProj4j(usable)) {
            return null;
        }
        try {
            CRSFactory factory = new CRSFactory();
            CoordinateReferenceSystem system = factory.createFromParameters(null, usable.strip());
            Datum datum = system.getDatum();
            boolean modern = Math.abs(datum.getEllipsoid().getEquatorRadius() - 6_378_137) < 0.5;
            boolean shifted = usable.matches(".*\\+(datum=(?!WGS84|NAD83)|towgs84=[0.,-]*[1-9]).*");
            if (usable.startsWith("+proj=longlat") && modern && !shifted && !usable.contains("+pm=")) {
                return NONE;
            }
            return new Unprojection(
                    new BasicCoordinateTransform(
                            system, factory.createFromParameters(null, "+proj=longlat +datum=WGS84")),
                    1 / system.getProjection().getFromMetres(),
                    usable.startsWith("+proj=krovak") ? FURTHEST_IN_KROVAK : FURTHEST,
                    !modern && !shifted);
        } catch (RuntimeException unsupported) {
            // proj4j refuses parameters with exceptions of several kinds, its own and Java's.
            return null;
        }
    }

    /** Restates what proj4j would refuse or, worse, pass over. */
    private static String mended(String parameters) {
        String mended = parameters
                .replace("+datum=NAD27", NAD27)
                .replace("+datum=hermannskogel", MGI)
                .replace("+units=link", "+to_meter=0.201168")
                .replaceAll("\\+(vunits|geoidgrids|vto_meter)=\\S+", "");
        double trueScale = valueOf("lat_ts", mended);
        if (mended.startsWith("+proj=merc") && Math.abs(trueScale) > 0) {
            double sine = Math.sin(Math.toRadians(trueScale));
            double scale = Math.sqrt((1 - sine * sine) / (1 - ECCENTRICITY_SQUARED * sine * sine));
            mended += " +k_0=" + scale;
        }
        if (mended.startsWith("+proj=stere ") && Double.isNaN(trueScale) && Math.abs(valueOf("lat_0", mended)) == 90) {
            mended += " +lat_ts=" + valueOf("lat_0", mended);
        }
        return mended;
    }

    /** A damaged .prj can hold any number, and proj4j winds a huge longitude back one turn at a time. */
    private static boolean isPlausible(String parameters) {
        boolean standardKrovak = isWithin(parameters, "lat_0", 49, 50)
                && isWithin(parameters, "x_0 y_0", 0, 0)
                && isWithin(parameters, "k_0", 0.99, 1.01);
        return (standardKrovak || !parameters.startsWith("+proj=krovak"))
                && isWithin(parameters, "lon_0 lonc alpha gamma pm", -360, 360)
                && isWithin(parameters, "lat_0 lat_1 lat_2 lat_ts", -90, 90)
                && isWithin(parameters, "a b", 6.3e6, 6.4e6)
                && isWithin(parameters, "k_0", 0.1, 10)
                && isWithin(parameters, "x_0 y_0", -FURTHEST, FURTHEST)
                && isWithin(parameters, "to_meter", 1e-3, 1e4);
    }

    /** A parameter that is absent is within any range. */
    private static boolean isWithin(String parameters, String names, double least, double most) {
        return Stream.of(names.split(" "))
                .mapToDouble(name -> valueOf(name, parameters))
                .noneMatch(value -> value < least || value > most);
    }

    /** proj4j 1.4.1 answers for these, but kilometres off from PROJ. */
    private static boolean isBeyondProj4j(String parameters) {
        boolean skewedFromItsCentre = parameters.startsWith("+proj=omerc")
                && !parameters.contains("+no_uoff")
                && Math.abs(Math.IEEEremainder(valueOf("gamma", parameters) - valueOf("alpha", parameters), 360))
                        > 1e-9;
        boolean onASphere = valueOf("a", parameters) == valueOf("b", parameters) && !parameters.contains("+nadgrids");
        boolean inGrads = parameters.matches("\\+proj=longlat .*\\+pm=(paris|2\\.3).*");
        return skewedFromItsCentre
                || onASphere
                || inGrads
                || parameters.matches("\\+proj=(geocent|poly) .*|\\+proj=cass .*\\+pm=.*");
    }

    /** NaN where it is absent. */
    static double valueOf(String parameter, String parameters) {
        Matcher value = Pattern.compile("\\+" + parameter + "=(-?\\d+\\.?\\d*)").matcher(parameters);
        return value.find() ? Double.parseDouble(value.group(1)) : Double.NaN;
    }

    Position.@Nullable Geographic toDegrees(double x, double y) {
        if (transform == null) {
            return new Position.Geographic(y, x);
        }
        if (Math.max(Math.abs(x), Math.abs(y)) * metresPerUnit > reach) {
            return null;
        }
        ProjCoordinate degrees = new ProjCoordinate();
        try {
            transform.transform(new ProjCoordinate(x, y), degrees);
        } catch (RuntimeException outside) {
            return null;
        }
        return Math.abs(degrees.x) <= 180 && Math.abs(degrees.y) <= 90
                ? new Position.Geographic(rounded(degrees.y), rounded(degrees.x))
                : null;
    }

    private static double rounded(double degrees) {
        return Math.rint(degrees * PER_DEGREE) / PER_DEGREE + 0.0;
    }
}

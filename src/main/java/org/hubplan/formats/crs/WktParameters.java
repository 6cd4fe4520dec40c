package org.hubplan.formats.crs;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Restates well-known text (OGC's versions 1 and 2, and Esri's) as the parameters of PROJ.4, which proj4j takes. */
final class WktParameters {
    static final String PROJECTED = "PROJCS PROJCRS PROJECTEDCRS";
    static final String GEOGRAPHIC = "GEOGCS GEOGCRS GEOGRAPHICCRS GEODCRS BASEGEOGCRS BASEGEODCRS";

    private static final double DEGREE = Math.PI / 180;

    /** A pattern for a method's name, and PROJ.4's name for it. */
    private static final List<Map.Entry<String, String>> METHODS = List.of(
            Map.entry("transversemercator(southorientated)?|gausskruger", "tmerc"),
            Map.entry("lambert(conformalconic|conicconformal)([12]sp)?", "lcc"),
            Map.entry("albers.*", "aea"),
            Map.entry("lambertazimuthalequalarea", "laea"),
            Map.entry("mercator([12]sp|variant[ab])?", "merc"),
            Map.entry("(double|oblique)stereographic", "sterea"),
            Map.entry("polarstereographic(variant[ab])?|stereographic((north|south)pole)?", "stere"),
            Map.entry("(hotineobliquemercator(azimuth.*|variant[ab])?|rectifiedskeworthomorphic.*)", "omerc"),
            Map.entry("cassini(soldner)?", "cass"),
            Map.entry("krovak(northorientated)?", "krovak"),
            Map.entry("newzealandmapgrid", "nzmg"));

    private static final List<Map.Entry<String, String>> PARAMETERS = List.of(
            Map.entry("falseeasting|eastingat.*", "x_0"),
            Map.entry("falsenorthing|northingat.*", "y_0"),
            Map.entry("scalefactor.*", "k_0"),
            Map.entry("standardparallel1|latitudeof(1st)?standardparallel", "lat_1"),
            Map.entry("standardparallel2|latitudeof2ndstandardparallel", "lat_2"),
            Map.entry("centralmeridian|longitudeof.*", "lon_0"),
            Map.entry("latitudeof.*(origin|center|centre)", "lat_0"),
            Map.entry("azimuth.*", "alpha"),
            Map.entry("rectifiedgridangle|anglefromrectified.*|xyplanerotation", "gamma"));

    private final WktNode whole;
    private final WktNode geographic;
    private final Map<String, Double> numbers = new LinkedHashMap<>();

    private WktParameters(WktNode whole, WktNode geographic) {
        this.whole = whole;
        this.geographic = geographic;
    }

    /** Empty for a local grid, and for a projection that is not known here. */
    static Optional<String> of(WktNode whole) {
        return whole.find(GEOGRAPHIC).flatMap(geographic -> new WktParameters(whole, geographic).all());
    }

    private Optional<String> all() {
        Optional<WktNode> projected = whole.find(PROJECTED);
        if (projected.isEmpty()) {
            return Math.abs(angleUnit() / DEGREE - 1) < 1e-6
                    ? Optional.of("+proj=longlat" + datum())
                    : Optional.empty();
        }
        WktNode system = projected.get();
        String method = EpsgTable.key(
                system.find("PROJECTION METHOD").map(WktNode::name).orElse(""));
        double metres = lengthUnit(system);
        readParameters(system, metres);
        if ((method + EpsgTable.key(system.name())).matches(".*(auxiliarysphere|pseudomercator|webmercator).*")) {
            return Optional.of("+proj=merc +a=6378137 +b=6378137 +nadgrids=@null" + listed(metres));
        }
        return meaning(METHODS, method)
                .map(projection -> "+proj=" + adapted(projection, method, system) + listed(metres) + datum());
    }

    private void readParameters(WktNode system, double metres) {
        for (WktNode parameter : system.child("CONVERSION").orElse(system).children()) {
            if (parameter.is("PARAMETER")) {
                meaning(PARAMETERS, EpsgTable.key(parameter.name())).ifPresent(name -> {
                    Optional<Double> unit =
                            parameter.child("LENGTHUNIT ANGLEUNIT UNIT").map(own -> own.number(1));
                    double factor = switch (name) {
                        case "x_0", "y_0" -> unit.orElse(metres);
                        case "k_0" -> 1;
                        default -> unit.orElse(angleUnit()) / DEGREE;
                    };
                    numbers.put(name, parameter.number(1) * (Math.abs(factor - 1) < 1e-12 ? 1 : factor));
                });
            }
        }
    }

    /** Where PROJ.4 gives a parameter another name or meaning than the text does. */
    private String adapted(String projection, String method, WktNode system) {
        switch (projection) {
            case "tmerc" -> {
                return method.endsWith("southorientated") ? projection + " +axis=wsu" : projection;
            }
            case "lcc" -> numbers.putIfAbsent("lat_1", numbers.getOrDefault("lat_0", 0.0));
            case "merc" -> rename("lat_1", "lat_ts");
            case "stere" -> {
                rename("lat_1", "lat_ts");
                if (method.equals("polarstereographic") && Math.abs(numbers.getOrDefault("lat_0", 90.0)) != 90) {
                    rename("lat_0", "lat_ts");
                }
                if (numbers.containsKey("lat_ts")) {
                    numbers.put("lat_0", Math.copySign(90, numbers.get("lat_ts")));
                }
            }
            case "omerc" -> {
                boolean fromCentre = method.matches(".*(center|variantb)");
                if (fromCentre && numbers.getOrDefault("alpha", 0.0) == 90) {
                    numbers.keySet().removeAll(List.of("alpha", "gamma"));
                    return "somerc";
                }
                rename("lon_0", "lonc");
                numbers.computeIfPresent("alpha", (name, azimuth) -> azimuth < 0 ? azimuth + 360 : azimuth);
                numbers.putIfAbsent("gamma", numbers.getOrDefault("alpha", 0.0));
                return fromCentre ? projection : projection + " +no_uoff";
            }
            case "krovak" -> {
                // Esri turns the axes to east and north by a rotation, and OGC names their directions.
                Double rotation = numbers.remove("gamma");
                boolean southWest = rotation != null
                        ? rotation == 0
                        : system.children().stream()
                                .anyMatch(axis -> axis.is("AXIS")
                                        && axis.values().stream().anyMatch("south"::equalsIgnoreCase));
                return southWest ? projection + " +axis=swu" : projection;
            }
            default -> {}
        }
        return projection;
    }

    private void rename(String from, String to) {
        Optional.ofNullable(numbers.remove(from)).ifPresent(value -> numbers.put(to, value));
    }

    private String listed(double metres) {
        return numbers.entrySet().stream()
                        .map(parameter -> " +" + parameter.getKey() + "=" + plain(parameter.getValue()))
                        .collect(Collectors.joining())
                + " +to_meter=" + plain(metres);
    }

    /** Esri's text leaves out the shift to WGS84, so that is looked up by the datum's name. */
    private String datum() {
        WktNode ellipsoid = geographic.find("SPHEROID ELLIPSOID").orElseThrow(IllegalArgumentException::new);
        double radius = ellipsoid.number(1)
                * ellipsoid.child("LENGTHUNIT").map(unit -> unit.number(1)).orElse(1.0);
        double flattening = ellipsoid.number(2) == 0 ? 0 : 1 / ellipsoid.number(2);
        String shape = " +a=" + plain(radius) + " +b=" + plain(radius * (1 - flattening));
        String meridian = geographic
                .child("PRIMEM")
                .filter(prime -> prime.number(1) != 0)
                .map(prime -> " +pm=" + (prime.name().equalsIgnoreCase("Paris") ? "paris" : plain(prime.number(1))))
                .orElse("");
        Optional<String> stated = geographic
                .find("TOWGS84")
                .map(shift -> IntStream.range(0, shift.values().size())
                        .mapToObj(index -> plain(shift.number(index)))
                        .collect(Collectors.joining(",", shape + " +towgs84=", "")));
        return stated.or(this::listedDatum).orElse(shape) + meridian;
    }

    private Optional<String> listedDatum() {
        return Stream.concat(Stream.of(geographic), geographic.child("DATUM").stream())
                .flatMap(named -> EpsgTable.geographicNamed(named.name()).stream())
                .findFirst()
                .map(datum -> EpsgTable.projectedOn(datum)
                        .filter(this::hasTheSameOrigin)
                        .reduce((one, another) -> datum)
                        .orElse(datum))
                .map(entry -> Stream.of(entry.parameters().split(" "))
                        .filter(parameter -> parameter.matches("\\+(datum|ellps|a|b|towgs84)=.*"))
                        .collect(Collectors.joining(" ", " ", "")));
    }

    /** A country's grid may have a shift of its own, where several countries share a datum. */
    private boolean hasTheSameOrigin(EpsgTable.Entry listed) {
        return Stream.of("lon_0", "x_0", "y_0")
                .allMatch(name -> Math.abs(Unprojection.valueOf(name, listed.parameters())
                                - numbers.getOrDefault(name, Double.NaN))
                        < 1e-3);
    }

    private double angleUnit() {
        return unitOf(geographic, "UNIT ANGLEUNIT").orElse(DEGREE);
    }

    private static double lengthUnit(WktNode system) {
        return unitOf(system, "UNIT LENGTHUNIT").orElse(1.0);
    }

    private static Optional<Double> unitOf(WktNode system, String keywords) {
        return system.child(keywords)
                .or(() -> system.child("AXIS").flatMap(axis -> axis.child(keywords)))
                .map(unit -> unit.number(1));
    }

    private static Optional<String> meaning(List<Map.Entry<String, String>> patterns, String key) {
        return patterns.stream()
                .filter(pattern -> key.matches(pattern.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** proj4j reads the E of an exponent in an angle as east. */
    private static String plain(double number) {
        return BigDecimal.valueOf(number).toPlainString();
    }
}

package org.hubplan.formats.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.Projection;

/** Well-known text for the newer systems, which proj4j-epsg lists only by their parameters. Nearly all are of two kinds. */
final class WktWriter {
    private WktWriter() {}

    /** Empty for any but a transverse Mercator or a Lambert conic. */
    static Optional<String> of(int code, EpsgTable.Entry entry) {
        String parameters = entry.parameters();
        if (!parameters.matches("\\+proj=(tmerc|utm|lcc) .*") || parameters.matches(".*\\+(pm|axis|geoidgrids)=.*")) {
            return Optional.empty();
        }
        CoordinateReferenceSystem system =
                new CRSFactory().createFromParameters(null, parameters.replaceAll(" \\+v(units|to_meter)=\\S+", ""));
        Projection projection = system.getProjection();
        Ellipsoid shape = system.getDatum().getEllipsoid();
        double perMetre = projection.getFromMetres();
        String method = !parameters.startsWith("+proj=lcc")
                ? "Transverse_Mercator\"]" + parameter("scale_factor", projection.getScaleFactor())
                : parameters.contains("+lat_2=")
                        ? "Lambert_Conformal_Conic_2SP\"]"
                                + parameter("standard_parallel_1", projection.getProjectionLatitude1Degrees())
                                + parameter("standard_parallel_2", projection.getProjectionLatitude2Degrees())
                        : "Lambert_Conformal_Conic_1SP\"]" + parameter("scale_factor", projection.getScaleFactor());
        String datum = entry.name().replaceFirst(" / .*", "");
        return Optional.of(
                ("PROJCS[\"%s\",GEOGCS[\"%s\",DATUM[\"%2$s\",SPHEROID[\"%s\",%s,%s]],PRIMEM[\"Greenwich\",0],"
                                + "UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"%s,UNIT[\"%s\",%s],AUTHORITY[\"EPSG\",\"%s\"]]")
                        .formatted(
                                entry.name(),
                                datum,
                                shape.getName(),
                                plain(shape.getA()),
                                plain(shape.getA() / (shape.getA() - shape.getB())),
                                method
                                        + parameter("latitude_of_origin", projection.getProjectionLatitudeDegrees())
                                        + parameter("central_meridian", projection.getProjectionLongitudeDegrees())
                                        + parameter("false_easting", projection.getFalseEasting() * perMetre)
                                        + parameter("false_northing", projection.getFalseNorthing() * perMetre),
                                perMetre == 1 ? "metre" : "foot",
                                plain(1 / perMetre),
                                code));
    }

    private static String parameter(String name, double value) {
        return ",PARAMETER[\"" + name + "\"," + plain(value) + "]";
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(14)).stripTrailingZeros().toPlainString();
    }
}

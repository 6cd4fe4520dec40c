package org.hubplan.formats.exports;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.tables.TableFormat;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;

/** The formats in which a plan or a network can be exported. Its text is its file extension. */
public enum ExportFormat {
    CSV(TableFormat.CSV.mediaType()),
    XLSX(TableFormat.XLSX.mediaType()),
    GEOJSON("application/geo+json"),
    JSON("application/json"),
    KML("application/vnd.google-earth.kml+xml"),
    /** OGC GeoPackage. */
    GPKG("application/geopackage+sqlite3"),
    /** The 0-1 model in free MPS format. */
    MPS("text/plain"),
    /** The 0-1 model in CPLEX's LP format. */
    LP("text/plain");

    private final String mediaType;

    ExportFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<ExportFormat> ofFileName(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format))
                .findFirst();
    }

    /** Whether this is a format for another solver, which holds the question and no plan. */
    public boolean isModel() {
        return this == MPS || this == LP;
    }

    /** Whether this is a format for a GIS, in which sites are points and links are lines. */
    public boolean isMap() {
        return this == GEOJSON || this == KML || this == GPKG;
    }

    /** @throws InvalidInputException under this field, for a map on which the network has no place */
    public void requireCanPlace(Network network, String field) {
        if (isMap() && network.metric() == null) {
            throw new InvalidInputException(
                    field,
                    "%s needs coordinates, and this network has none. Export it as csv or xlsx"
                            .formatted(this == GEOJSON ? "GeoJSON" : this == KML ? "KML" : "a GeoPackage"));
        }
        if (this == KML && !CoordinateSystem.isOnTheGlobe(network)) {
            throw new InvalidInputException(
                    field,
                    "KML is in degrees, and this network's x and y are in no known coordinate system. Export it as"
                            + " gpkg or geojson, or import it with its system, as in --crs EPSG:25832");
        }
    }

    public String mediaType() {
        return mediaType;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

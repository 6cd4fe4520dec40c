package org.hubplan.formats.exports;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.Shapes;
import org.hubplan.formats.gis.Sqlite;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.product.TemporaryFiles;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;

/** Writes layers as the tables of an OGC GeoPackage 1.2. SQLite needs a file, so it is made whole and then streamed. */
final class GeoPackageWriter {
    private static final int APPLICATION_ID = 0x47504B47;
    private static final int VERSION = 10200;
    private static final int DEGREES = 4326;
    private static final int ANY_PLANE = -1;
    private static final int OWN_SYSTEM = 100_000;
    private static final String WGS84 =
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";

    private static final List<String> CORE_TABLES = List.of("""
            create table gpkg_spatial_ref_sys (
                srs_name TEXT not null, srs_id INTEGER not null primary key, organization TEXT not null,
                organization_coordsys_id INTEGER not null, definition TEXT not null, description TEXT)""", """
            create table gpkg_contents (
                table_name TEXT not null primary key, data_type TEXT not null, identifier TEXT unique,
                description TEXT default '',
                last_change DATETIME not null default (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
                min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
                srs_id INTEGER references gpkg_spatial_ref_sys (srs_id))""", """
            create table gpkg_geometry_columns (
                table_name TEXT not null unique references gpkg_contents (table_name), column_name TEXT not null,
                geometry_type_name TEXT not null, srs_id INTEGER not null references gpkg_spatial_ref_sys (srs_id),
                z TINYINT not null, m TINYINT not null, primary key (table_name, column_name))""");

    private final Connection database;
    private final WKBWriter binary = new WKBWriter();
    private int system;

    private GeoPackageWriter(Connection database) {
        this.database = database;
    }

    static void write(Network network, List<MapLayer> layers, OutputStream out) throws IOException {
        Path file = TemporaryFiles.create(".gpkg");
        try {
            SQLiteConfig config = Sqlite.config();
            config.setApplicationId(APPLICATION_ID);
            config.setUserVersion(VERSION);
            config.setJournalMode(SQLiteConfig.JournalMode.OFF);
            config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
            config.setGetGeneratedKeys(false);
            try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri())) {
                database.setAutoCommit(false);
                new GeoPackageWriter(database).fill(network, layers);
                database.commit();
            } catch (SQLException failed) {
                throw new IOException(failed.getMessage(), failed);
            }
            Files.copy(file, out);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void fill(Network network, List<MapLayer> layers) throws SQLException, IOException {
        for (String table : CORE_TABLES) {
            execute(table);
        }
        addSystem("Undefined Cartesian SRS", ANY_PLANE, "NONE", "undefined");
        addSystem("Undefined geographic SRS", 0, "NONE", "undefined");
        addSystem("WGS 84", DEGREES, "EPSG", WGS84);
        system = network.metric() == Metric.GEODESIC ? DEGREES : ANY_PLANE;
        if (network.crs() != null) {
            CoordinateSystem own = CoordinateSystem.of(network.crs());
            Integer code = own.epsgCode();
            if (code != null) {
                system = code;
                addSystem(own.name(), code, "EPSG", own.wellKnownText().orElse("undefined"));
            } else if (own.wellKnownText().isPresent()) {
                system = OWN_SYSTEM;
                addSystem(own.name(), OWN_SYSTEM, "NONE", own.wellKnownText().get());
            }
        }
        for (MapLayer layer : layers) {
            MapLayer.Survey survey = layer.survey();
            if (survey.rows > 0 || layers.size() == 1) {
                addLayer(layer, survey);
            }
        }
    }

    private void addSystem(String name, int id, String organisation, String definition) throws SQLException {
        insert(
                "insert or ignore into gpkg_spatial_ref_sys values (?, ?, ?, ?, ?, null)",
                name,
                id,
                organisation,
                id,
                definition);
    }

    private void addLayer(MapLayer layer, MapLayer.Survey survey) throws SQLException, IOException {
        boolean spatial = survey.hasPoints || survey.hasLines || survey.rows == 0;
        String kind = survey.hasPoints == survey.hasLines
                ? "GEOMETRY"
                : survey.hasPoints ? "POINT" : survey.hasCutLines ? "MULTILINESTRING" : "LINESTRING";
        List<String> columns = columnsOf(layer, survey);
        if (spatial) {
            columns.add("geom " + kind);
        }
        execute("create table %s (fid INTEGER primary key autoincrement not null, %s)"
                .formatted(quoted(layer.name()), String.join(", ", columns)));
        Envelope extent = addRows(layer, columns.size(), kind.equals("MULTILINESTRING"));
        insert(
                "insert into gpkg_contents (table_name, data_type, identifier, srs_id) values (?, ?, ?, ?)",
                layer.name(),
                spatial ? "features" : "attributes",
                layer.name(),
                spatial ? system : null);
        if (spatial) {
            insert("insert into gpkg_geometry_columns values (?, 'geom', ?, ?, 0, 0)", layer.name(), kind, system);
        }
        if (!extent.isNull()) {
            insert(
                    "update gpkg_contents set min_x = ?, min_y = ?, max_x = ?, max_y = ? where table_name = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY(),
                    layer.name());
        }
    }

    /** SQLite takes two names that differ only in letter case for one, and two resources may. */
    private static List<String> columnsOf(MapLayer layer, MapLayer.Survey survey) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> columns = new ArrayList<>();
        for (int column = 0; column < survey.types.length; column++) {
            String name = layer.header().get(column);
            while (!taken.add(name)) {
                name += " ";
            }
            columns.add(quoted(name)
                    + switch (survey.types[column]) {
                        case WHOLE -> " MEDIUMINT";
                        case DECIMAL -> " REAL";
                        case EMPTY, TEXT -> " TEXT";
                    });
        }
        return columns;
    }

    private Envelope addRows(MapLayer layer, int columns, boolean asMultiLines) throws SQLException, IOException {
        Envelope extent = new Envelope();
        try (PreparedStatement row = database.prepareStatement("insert into %s values (null, %s)"
                .formatted(quoted(layer.name()), String.join(", ", Collections.nCopies(columns, "?"))))) {
            layer.features().writeTo((shape, cells) -> {
                try {
                    row.clearParameters();
                    bind(row, cells);
                    if (!shape.points().isEmpty()) {
                        Geometry geometry = geometry(shape, asMultiLines);
                        extent.expandToInclude(geometry.getEnvelopeInternal());
                        row.setBytes(columns, blob(geometry));
                    }
                    row.executeUpdate();
                } catch (SQLException failed) {
                    throw new IOException(failed.getMessage(), failed);
                }
            });
        }
        return extent;
    }

    private static Geometry geometry(MapLayer.Shape shape, boolean asMultiLine) {
        if (shape.points().size() == 1) {
            return Shapes.FACTORY.createPoint(corners(shape.points())[0]);
        }
        LineString[] lines = shape.lines().stream()
                .map(line -> Shapes.FACTORY.createLineString(corners(line)))
                .toArray(LineString[]::new);
        return asMultiLine || lines.length > 1 ? Shapes.FACTORY.createMultiLineString(lines) : lines[0];
    }

    private static Coordinate[] corners(List<Position> points) {
        return points.stream().map(at -> new Coordinate(at.x(), at.y())).toArray(Coordinate[]::new);
    }

    /** "GP", version 0, flags for big-endian without an envelope, the system, and then well-known binary. */
    private byte[] blob(Geometry geometry) {
        byte[] shape = binary.write(geometry);
        return ByteBuffer.allocate(8 + shape.length)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(system)
                .put(shape)
                .array();
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    private void insert(String sql, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            bind(statement, values);
            statement.executeUpdate();
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int index = 0; index < values.length; index++) {
            Object value = values[index];
            if (value == null || value instanceof Integer) {
                statement.setObject(index + 1, value);
            } else if (value instanceof Number number) {
                statement.setDouble(index + 1, number.doubleValue());
            } else {
                statement.setString(index + 1, value.toString());
            }
        }
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}

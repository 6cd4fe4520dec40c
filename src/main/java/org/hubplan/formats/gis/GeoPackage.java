package org.hubplan.formats.gis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/**
 * The feature and attribute tables of an OGC GeoPackage. Only stored values are read: a view or a computed column would
 * run the file's own SQL.
 */
final class GeoPackage implements Closeable {
    private static final int LONGEST_VALUE = 1 << 26;
    private static final int MOST_LAYERS = 200;
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

    private final InputFile file;
    private final Connection database;

    GeoPackage(InputFile file, Path path) {
        this.file = file;
        SQLiteConfig config = Sqlite.config();
        config.setReadOnly(true);
        try {
            database = config.createConnection("jdbc:sqlite:" + path.toUri() + "?immutable=1");
        } catch (SQLException unreadable) {
            throw damaged(unreadable);
        }
    }

    List<Layer> layers(Consumer<InputError> warnings) throws IOException {
        Path path = file.path();
        Path journal = path == null ? null : path.resolveSibling(path.getFileName() + "-wal");
        if (journal != null && Files.isRegularFile(journal) && Files.size(journal) > 0) {
            throw file.fault(null, "is open in another program, which still holds its latest edits. Close it there");
        }
        try (Statement statement = database.createStatement()) {
            database.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, LONGEST_VALUE);
            statement.execute("pragma trusted_schema = off");
            statement.execute("pragma cell_size_check = on");
            if (columnsOf("gpkg_contents").isEmpty()) {
                throw file.fault(null, "is an SQLite database, but no GeoPackage. Export its layers as one");
            }
            List<Layer> layers = new ArrayList<>();
            for (String table : contents()) {
                List<String> columns = columnsOf(table);
                if (columns.isEmpty()) {
                    warnings.accept(note("the layer %s is a view or is missing, and was not read. Save it as a table"
                            .formatted(Texts.quote(table))));
                } else {
                    layers.add(layer(table, columns));
                }
            }
            return layers;
        } catch (SQLException unreadable) {
            throw damaged(unreadable);
        }
    }

    private List<String> contents() throws SQLException {
        List<String> tables = rows("gpkg_contents", "table_name", "data_type").stream()
                .filter(row -> row.get(1).matches("features|attributes|aspatial"))
                .map(row -> row.get(0))
                .toList();
        if (tables.size() > MOST_LAYERS) {
            throw file.fault(null, "has more than " + MOST_LAYERS + " layers");
        }
        return tables;
    }

    /** The stored columns of a plain table; none for anything else. */
    private List<String> columnsOf(String table) throws SQLException {
        try (PreparedStatement query = database.prepareStatement("""
                select c.name from sqlite_master t, pragma_table_xinfo(t.name) c
                where t.name = ? collate nocase and t.type = 'table' and t.rootpage > 0 and c.hidden in (0, 3)
                order by c.cid""")) {
            query.setString(1, table);
            List<String> columns = new ArrayList<>();
            try (ResultSet found = query.executeQuery()) {
                while (found.next()) {
                    columns.add(found.getString(1));
                }
            }
            return columns;
        }
    }

    /** The texts of one of the package's own small tables; none if it lacks the table or a column. */
    private List<List<String>> rows(String table, String... columns) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        if (columnsOf(table).containsAll(List.of(columns))) {
            try (Statement query = database.createStatement();
                    ResultSet found = query.executeQuery(select(table, List.of(columns)))) {
                while (found.next()) {
                    List<String> row = new ArrayList<>();
                    for (int column = 1; column <= columns.length; column++) {
                        row.add(String.valueOf(found.getString(column)));
                    }
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private Layer layer(String table, List<String> columns) throws SQLException {
        List<String> geometry = rows("gpkg_geometry_columns", "table_name", "column_name", "srs_id").stream()
                .filter(row -> row.get(0).equalsIgnoreCase(table))
                .findFirst()
                .orElse(List.of(table, "", ""));
        return new Layer(
                file.name(),
                Texts.printable(table),
                "geopackage",
                null,
                system(geometry.get(2)),
                geometry.get(2).equals("-1"),
                visitor -> read(table, columns, geometry.get(1), visitor));
    }

    /** The ids 0 and -1 stand for degrees and for a plane, of no known system. */
    private @Nullable CoordinateSystem system(String id) throws SQLException {
        for (List<String> row :
                rows("gpkg_spatial_ref_sys", "srs_id", "organization", "organization_coordsys_id", "definition")) {
            if (row.get(0).equals(id) && !id.matches("0|-1")) {
                CoordinateSystem coded = CoordinateSystem.of(row.get(1) + ":" + row.get(2));
                if (coded.isOnTheGlobe() || !row.get(3).contains("[")) {
                    return coded;
                }
                return row.get(3).contains("Undefined SRS") ? null : CoordinateSystem.of(row.get(3));
            }
        }
        return null;
    }

    private void read(String table, List<String> columns, String geometry, Predicate<Feature> visitor) {
        try (Statement query = database.createStatement();
                ResultSet found = query.executeQuery(select(table, columns))) {
            for (int number = 1; found.next(); number++) {
                Map<String, Feature.Value> properties = new LinkedHashMap<>();
                byte[] blob = null;
                for (int column = 0; column < columns.size(); column++) {
                    Object value = found.getObject(column + 1);
                    if (columns.get(column).equalsIgnoreCase(geometry)) {
                        blob = value instanceof byte[] bytes ? bytes : null;
                    } else if (!(value instanceof byte[])) {
                        properties.put(columns.get(column), valueOf(value));
                    }
                }
                if (!visitor.test(feature(number, properties, blob))) {
                    return;
                }
            }
        } catch (SQLException unreadable) {
            throw damaged(unreadable);
        }
    }

    private static Feature.Value valueOf(@Nullable Object value) {
        if (value instanceof Double real) {
            return Feature.Value.of(real);
        }
        return value instanceof Number whole
                ? new Feature.Value(whole.toString(), whole.doubleValue())
                : Feature.Value.of(value == null ? "" : value.toString());
    }

    /** A geometry is a header, whose flags give the length of its envelope, and then well-known binary. */
    private static Feature feature(int number, Map<String, Feature.Value> properties, byte @Nullable [] blob) {
        if (blob == null) {
            return new Feature(number, properties, null, null);
        }
        try {
            int start = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
            Geometry shape = new WKBReader(Shapes.FACTORY).read(Arrays.copyOfRange(blob, start, blob.length));
            shape.apply((Coordinate corner) -> Shapes.corner(corner.x, corner.y));
            return new Feature(number, properties, shape, null);
        } catch (ParseException | RuntimeException | StackOverflowError unreadable) {
            // JTS meets damaged binary with exceptions of many kinds, and follows nested collections to any depth.
            return new Feature(
                    number,
                    properties,
                    null,
                    "has a shape that is curved or damaged. Save the layer with straight segments, as ogr2ogr -nlt"
                            + " CONVERT_TO_LINEAR does");
        }
    }

    private static String select(String table, List<String> columns) {
        return columns.stream().map(GeoPackage::quoted).collect(Collectors.joining(", ", "select ", " from "))
                + quoted(table) + " not indexed";
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private InputError note(String message) {
        return InputError.inFile(file.name(), null, null, message);
    }

    private RuntimeException damaged(SQLException cause) {
        return file.fault(
                null,
                "cannot be read as a GeoPackage: %s. Export it again"
                        .formatted(Texts.quote(String.valueOf(cause.getMessage()))));
    }

    @Override
    public void close() throws IOException {
        try {
            database.close();
        } catch (SQLException failed) {
            throw new IOException(failed);
        }
    }
}

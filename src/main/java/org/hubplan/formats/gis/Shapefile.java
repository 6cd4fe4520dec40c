package org.hubplan.formats.gis;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/** Joins the parts of a Shapefile: shapes (.shp, .shx), attributes (.dbf, .cpg) and coordinate system (.prj). */
final class Shapefile {
    private static final int LONGEST_SIDE_FILE = 20_000;

    private final InputFile shapes;
    private final @Nullable InputFile index;
    private final @Nullable DbaseFile attributes;

    private Shapefile(InputFile shapes, @Nullable InputFile index, @Nullable DbaseFile attributes) {
        this.shapes = shapes;
        this.index = index;
        this.attributes = attributes;
    }

    /** @param parts those beside the .shp, by their extension in lower case */
    static Layer open(
            InputFile shapes, Map<String, InputFile> parts, @Nullable Charset charset, Consumer<InputError> warnings)
            throws IOException {
        InputFile table = parts.get("dbf");
        DbaseFile attributes = table == null ? null : new DbaseFile(table, charset, textOf(parts.get("cpg")), warnings);
        if (attributes == null) {
            warnings.accept(InputError.inFile(
                    shapes.name(),
                    null,
                    null,
                    "comes without its .dbf, so it has no attributes. Give the .shp, .dbf and .prj together in a zip"));
        }
        String projection = textOf(parts.get("prj"));
        return new Layer(
                shapes.name(),
                null,
                "shapefile",
                attributes == null ? null : attributes.charset().name(),
                projection.isEmpty() ? null : CoordinateSystem.of(projection),
                false,
                new Shapefile(shapes, parts.get("shx"), attributes)::read);
    }

    private static String textOf(@Nullable InputFile file) throws IOException {
        return file == null ? "" : new String(file.head(LONGEST_SIDE_FILE), StandardCharsets.UTF_8).trim();
    }

    private void read(Predicate<Feature> visitor) throws IOException {
        try (ShapeRecords records = new ShapeRecords(shapes, index);
                DbaseFile.Rows rows = attributes == null ? null : attributes.rows()) {
            int number = 0;
            while (records.next()) {
                number++;
                if (attributes != null && number > attributes.count()) {
                    throw mismatch();
                }
                Map<String, Feature.Value> properties = rows == null ? Map.of() : rows.next();
                if (properties != null && !visitor.test(records.feature(number, properties))) {
                    return;
                }
            }
            if (attributes != null && number < attributes.count()) {
                throw mismatch();
            }
        }
    }

    private RuntimeException mismatch() {
        return shapes.fault(
                null,
                "has another number of shapes than its .dbf has rows, so they do not belong together. Export it again");
    }
}

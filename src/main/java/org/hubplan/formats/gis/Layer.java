package org.hubplan.formats.gis;

import java.io.IOException;
import java.util.function.Predicate;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/**
 * Features that are streamed from a file, as often as needed.
 *
 * @param name null in a file that can hold only one layer
 * @param format geojson, kml, shapefile or geopackage
 * @param system null where the file names none
 * @param planar whether the file says that its coordinates are no degrees, though it may name no system
 */
public record Layer(
        String file,
        @Nullable String name,
        String format,
        @Nullable String charset,
        @Nullable CoordinateSystem system,
        boolean planar,
        Features features) {

    /** Shows the visitor feature after feature, for as long as it answers true. */
    public interface Features {
        void read(Predicate<Feature> visitor) throws IOException;
    }

    public Layer where(Predicate<Feature> wanted) {
        return new Layer(
                file,
                name,
                format,
                charset,
                system,
                planar,
                visitor -> features.read(feature -> !wanted.test(feature) || visitor.test(feature)));
    }

    public Layer in(CoordinateSystem other) {
        return new Layer(file, name, format, charset, other, false, features);
    }

    public Layer onAPlane() {
        return new Layer(file, name, format, charset, system, true, features);
    }

    Layer named(String other) {
        return new Layer(file, other, format, charset, system, planar, features);
    }

    public boolean has(Predicate<Feature> wanted) throws IOException {
        boolean[] found = {false};
        features.read(feature -> !(found[0] = wanted.test(feature)));
        return found[0];
    }

    /** An error or a warning about this layer, or about one of its features. */
    public InputError note(@Nullable Integer feature, @Nullable String property, String message) {
        return InputError.inFile(name == null ? file : file + ", layer " + name, feature, property, message);
    }
}

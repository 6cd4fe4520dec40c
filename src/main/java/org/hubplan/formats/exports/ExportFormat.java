package org.hubplan.formats.exports;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.hubplan.formats.tables.TableFormat;

/** The formats in which a plan or a network can be exported. Its text is its file extension. */
public enum ExportFormat {
    CSV(TableFormat.CSV.mediaType()),
    XLSX(TableFormat.XLSX.mediaType()),
    GEOJSON("application/geo+json"),
    JSON("application/json");

    private final String mediaType;

    ExportFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<ExportFormat> ofFileName(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.hubplan.formats.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InvalidInputException;

/** The formats in which any table can be written. */
public enum TableFormat {
    CSV("text/csv; charset=UTF-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private final String mediaType;

    TableFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** @throws InvalidInputException for the field {@code format} */
    public static TableFormat named(String name) {
        for (TableFormat format : values()) {
            if (format.extension().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new InvalidInputException("format", "must be csv or xlsx, but is " + Texts.quote(name));
    }

    public TableWriter open(OutputStream out) throws IOException {
        return this == CSV ? new CsvTableWriter(out) : new XlsxTableWriter(out);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Without the dot. */
    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.hubplan.formats.gis.JsonText;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;

/** The forms of text that Hubplan reads, told from the content and never from the file's name. */
enum FileFormat {
    NETWORK_JSON,
    GEOJSON,
    OR_LIBRARY,
    CSV;

    private static final Pattern COUNTS_FIRST = Pattern.compile("[\\s\\h]*+\\d++[\\s\\h]++\\d++[\\s\\h]");

    /** Whether the file is a zip archive, as a workbook is. Refuses the relatives of xlsx that cannot be read. */
    static boolean isWorkbook(InputFile file) throws IOException {
        String start = HexFormat.of().formatHex(file.head(4));
        if (start.equals("d0cf11e0")) {
            throw file.fault(
                    null, "is an old xls workbook, or one with a password. Save it as xlsx without a password");
        }
        if (start.startsWith("1f8b")) {
            throw file.fault(null, "is compressed with gzip. Unpack it first");
        }
        return start.equals("504b0304");
    }

    static FileFormat of(TextFile text) throws IOException {
        String head = text.head();
        if (head.isBlank() && text.file().size() < 4096) {
            throw text.file().fault(null, "is empty");
        }
        if (JsonText.startsIn(text)) {
            return JsonText.isGeoJson(text) ? GEOJSON : NETWORK_JSON;
        }
        return COUNTS_FIRST.matcher(head).lookingAt() ? OR_LIBRARY : CSV;
    }
}

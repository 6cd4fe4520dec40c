package org.hubplan.formats.gis;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.TextFile;

/** Tells JSON from other text, and GeoJSON from other JSON. */
public final class JsonText {
    private static final Pattern JSON_START =
            Pattern.compile("(?s)\\x1e?(```\\w*+)?(\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+(\\{|\\[\\s*+([\\[{\"\\d\\]]|$))");

    private static final char RECORD_SEPARATOR = 0x1e;

    private JsonText() {}

    public static boolean startsIn(TextFile text) throws IOException {
        return JSON_START.matcher(text.head()).lookingAt();
    }

    /** RFC 8142 puts a record separator before each feature of a sequence. To the parser it is a space. */
    static Reader open(TextFile text) throws IOException {
        return new FilterReader(text.open()) {
            @Override
            public int read(char[] buffer, int start, int most) throws IOException {
                int count = super.read(buffer, start, most);
                for (int at = start; at < start + count; at++) {
                    buffer[at] = buffer[at] == RECORD_SEPARATOR ? ' ' : buffer[at];
                }
                return count;
            }
        };
    }

    public static boolean isGeoJson(TextFile text) throws IOException {
        try (Reader in = open(text);
                JsonParser json = Json.FACTORY.createParser(in)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (name.equals("features")
                        || (name.equals("type") && json.getText().startsWith("Feature"))) {
                    return true;
                }
                if (name.toLowerCase(Locale.ROOT).matches("terminals|concentrators|links")) {
                    return false;
                }
                json.skipChildren();
            }
            return false;
        } catch (JsonProcessingException broken) {
            // The file's own reader meets the same fault, and reports it.
            return false;
        }
    }
}

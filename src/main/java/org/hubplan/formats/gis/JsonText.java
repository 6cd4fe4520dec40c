package org.hubplan.formats.gis;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.TextFile;

/** Tells JSON from other text, and GeoJSON from other JSON. */
public final class JsonText {
    private static final Pattern JSON_START =
            Pattern.compile("(?s)(```\\w*+)?(\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+(\\{|\\[\\s*+([\\[{\"\\d\\]]|$))");

    private JsonText() {}

    public static boolean startsIn(TextFile text) throws IOException {
        return JSON_START.matcher(text.head()).lookingAt();
    }

    public static boolean isGeoJson(TextFile text) throws IOException {
        try (Reader in = text.open();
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

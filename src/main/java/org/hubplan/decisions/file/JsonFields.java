package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object whose scalars are kept as the text that was written, since that is what gets hashed. No comment,
 * repeated name or further value is let in: a reader could be shown something that no hash covers.
 */
record JsonFields(Map<String, @Nullable Object> values) {
    static final JsonFactory STRICT = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,1000}(\\.\\d{1,1000})?");

    static JsonFields read(InputStream in) throws IOException {
        try (JsonParser json = STRICT.createParser(in)) {
            JsonFields only = next(json);
            if (only == null || json.nextToken() != null) {
                throw new Malformed("must hold exactly one JSON object");
            }
            return only;
        }
    }

    /** Null at the end. */
    static @Nullable JsonFields next(JsonParser json) throws IOException {
        return json.nextToken() == null ? null : as(JsonFields.class, value(json), "each value");
    }

    private static @Nullable Object value(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                values.put(name, value(json));
            }
            return new JsonFields(values);
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(json));
            }
            return items;
        }
        String text = json.getText();
        // Half a surrogate pair would be hashed as a question mark.
        if (text.chars().anyMatch(unit -> Character.isSurrogate((char) unit))
                && !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new Malformed("holds text that is not Unicode");
        }
        return json.currentToken() == JsonToken.VALUE_NULL ? null : text;
    }

    JsonFields requireExactly(Collection<String> names) throws Malformed {
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw new Malformed("has the field " + Texts.quote(name) + ", which no hash covers");
            }
        }
        for (String name : names) {
            if (!values.containsKey(name)) {
                throw new Malformed("lacks the field " + Texts.quote(name));
            }
        }
        return this;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name) throws Malformed {
        return as(String.class, values.get(name), Texts.quote(name));
    }

    @Nullable
    String optional(String name) throws Malformed {
        return values.get(name) == null ? null : text(name);
    }

    int whole(String name) throws Malformed {
        try {
            return Integer.parseInt(text(name));
        } catch (NumberFormatException other) {
            throw new Malformed("must have a whole number as " + Texts.quote(name));
        }
    }

    BigDecimal decimal(String name) throws Malformed {
        if (!DECIMAL.matcher(text(name)).matches()) {
            throw new Malformed("must have a decimal without an exponent as " + Texts.quote(name));
        }
        return new BigDecimal(text(name));
    }

    JsonFields object(String name) throws Malformed {
        return as(JsonFields.class, values.get(name), Texts.quote(name));
    }

    <T> List<T> list(String name, Class<T> type) throws Malformed {
        List<T> items = new ArrayList<>();
        for (Object item : as(List.class, values.get(name), Texts.quote(name))) {
            items.add(as(type, item, "each of " + Texts.quote(name)));
        }
        return items;
    }

    private static <T> T as(Class<T> type, @Nullable Object value, String what) throws Malformed {
        if (value == null || !type.isInstance(value)) {
            String wanted = type == JsonFields.class ? "an object" : type == List.class ? "a list" : "text or a number";
            throw new Malformed("must have " + wanted + " as " + what);
        }
        return type.cast(value);
    }
}

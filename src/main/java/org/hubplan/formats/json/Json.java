package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.OutputStream;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/** The JSON dialect of Hubplan's files. Only Jackson's streaming core is used: it loads fast and holds no tree. */
public final class Json {
    private static final int DEEPEST_NESTING = 64;
    private static final int LONGEST_TEXT = 1_000_000;

    /** NaN and Infinity are let in so that the error can name their field. */
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            // Its digits are the same on every JDK, which Double.toString's are not.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST_NESTING)
                    .maxStringLength(LONGEST_TEXT)
                    .build())
            .build();

    private Json() {}

    /** Writes UTF-8, and leaves the stream open when closed. */
    public static JsonGenerator generator(OutputStream out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    /** Writes a number in its shortest form, and nothing for null. */
    public static void number(JsonGenerator json, String field, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeFieldName(field);
            number(json, value);
        }
    }

    static void number(JsonGenerator json, double value) throws IOException {
        if (value == Math.rint(value) && Math.abs(value) <= 1e15) {
            json.writeNumber((long) value);
        } else {
            json.writeNumber(value);
        }
    }

    /** Writes text, and nothing for null. */
    public static void text(JsonGenerator json, String field, @Nullable String value) throws IOException {
        if (value != null) {
            json.writeStringField(field, value);
        }
    }

    /** What is wrong with text that is not JSON, without the parser's advice to programmers. */
    public static InputError syntaxError(JsonProcessingException fault, @Nullable String file) {
        String why;
        if (fault instanceof StreamConstraintsException) {
            why = fault.getOriginalMessage().contains("nesting")
                    ? "the JSON is nested more than " + DEEPEST_NESTING + " levels deep"
                    : "the JSON holds a name, text or number that is far too long";
        } else if (fault instanceof JsonEOFException) {
            why = "the JSON ends early; the file may be cut off";
        } else if (fault.getOriginalMessage().contains("UTF-8")) {
            why = "the JSON is not UTF-8. Save it as UTF-8, or import it as a file";
        } else {
            why = "not valid JSON: "
                    + Texts.printable(
                            fault.getOriginalMessage().replaceAll("(?s)( \\((for|start marker)|: enable `).*", ""));
        }
        JsonLocation place = fault.getLocation();
        return place == null || place.getLineNr() < 1
                ? new InputError(null, file, null, null, why)
                : new InputError(null, file, place.getLineNr(), String.valueOf(place.getColumnNr()), why);
    }
}

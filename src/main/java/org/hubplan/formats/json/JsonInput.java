package org.hubplan.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hubplan.formats.text.Faults;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/** Walks a JSON document, notes each fault under the path of its field, and carries on. A null counts as absent. */
final class JsonInput {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final JsonParser parser;
    private final String root;
    private final Faults faults;

    interface Value {
        void read() throws IOException;
    }

    interface Field {
        void read(String name) throws IOException;
    }

    /** @param root the path of the document itself, or empty */
    JsonInput(JsonParser parser, String root, Faults faults) {
        this.parser = parser;
        this.root = root;
        this.faults = faults;
    }

    /** Reads the one object of the document. Broken syntax ends the reading, and throws. */
    void document(Value value) throws IOException {
        try {
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT) {
                fault(first == null ? "the JSON is empty" : "the JSON must be an object, but is " + found());
                faults.throwIfAny();
            }
            value.read();
            if (parser.nextToken() != null) {
                int line = parser.currentLocation().getLineNr();
                faults.add(new InputError(null, null, line, null, "more follows the end of the JSON object"));
            }
        } catch (JsonProcessingException broken) {
            faults.add(Json.syntaxError(broken, null));
            faults.throwIfAny();
        } catch (CharConversionException broken) {
            fault("the JSON is not Unicode text");
            faults.throwIfAny();
        }
    }

    /** Reads an object whose fields are among the known ones, in any letter case; false if it is no object. */
    boolean object(List<String> known, Field field) throws IOException {
        if (!expect(JsonToken.START_OBJECT, "an object")) {
            return false;
        }
        int seen = 0;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            int index = indexOf(name, known);
            JsonToken value = parser.nextToken();
            if (index < 0) {
                fault(Texts.closest(name, known)
                        .map(meant -> "is not a known field. Did you mean \"" + meant + "\"?")
                        .orElse("is not a known field. The fields are " + String.join(", ", known)));
                parser.skipChildren();
            } else if ((seen & 1 << index) != 0) {
                fault("is given twice");
                parser.skipChildren();
            } else {
                seen |= 1 << index;
                if (value != JsonToken.VALUE_NULL) {
                    field.read(known.get(index));
                }
            }
        }
        return true;
    }

    private static int indexOf(String name, List<String> known) {
        int exact = known.indexOf(name);
        for (int index = 0; exact < 0 && index < known.size(); index++) {
            if (known.get(index).equalsIgnoreCase(name.strip())) {
                return index;
            }
        }
        return exact;
    }

    /** Reads an object whose names are the user's. */
    void map(Field field) throws IOException {
        if (expect(JsonToken.START_OBJECT, "an object")) {
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                field.read(Texts.clean(name));
            }
        }
    }

    void array(Value item) throws IOException {
        if (expect(JsonToken.START_ARRAY, "a list")) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                item.read();
            }
        }
    }

    /** Passes over the item at hand and all after it, and counts them. */
    long skipRestOfList() throws IOException {
        long items = 0;
        do {
            parser.skipChildren();
            items++;
        } while (parser.nextToken() != JsonToken.END_ARRAY);
        return items;
    }

    /** Text, or a number with the digits that were typed; empty after a fault. */
    String text() throws IOException {
        return parser.currentToken().isNumeric() || expect(JsonToken.VALUE_STRING, "text")
                ? Texts.clean(parser.getText())
                : "";
    }

    @Nullable
    String optionalText() throws IOException {
        String text = text();
        return text.isEmpty() ? null : text;
    }

    /** A number, also one in quotes; 0 after a fault. */
    double number() throws IOException {
        // Adding zero turns -0.0 into 0.0, which records would otherwise tell apart.
        if (parser.currentToken().isNumeric()) {
            return parser.getDoubleValue() + 0.0;
        }
        if (parser.currentToken() == JsonToken.VALUE_STRING
                && parser.getTextLength() < 100
                && NUMBER.matcher(parser.getText().strip()).matches()) {
            return Double.parseDouble(parser.getText()) + 0.0;
        }
        expect(JsonToken.VALUE_NUMBER_FLOAT, "a number");
        return 0;
    }

    /** A whole number, also one in quotes or with a zero fraction; null after a fault. */
    @Nullable
    Integer whole() throws IOException {
        double value = number();
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            fault("must be a whole number up to " + Integer.MAX_VALUE + ", but is " + found());
            return null;
        }
        return (int) value;
    }

    boolean isTruth() {
        return parser.currentToken().isBoolean();
    }

    /** False after a fault. */
    boolean truth() throws IOException {
        return parser.currentToken() != JsonToken.VALUE_FALSE && expect(JsonToken.VALUE_TRUE, "true or false");
    }

    /** An amount for each of some named resources. */
    Map<String, Double> resources() throws IOException {
        return amounts(Limits.RESOURCES, "named resources");
    }

    /** An object of numbers under the user's names, of which there may be only so many. */
    Map<String, Double> amounts(int most, String what) throws IOException {
        Map<String, Double> amounts = new HashMap<>();
        map(name -> {
            if (parser.currentToken() != JsonToken.VALUE_NULL && amounts.put(name, number()) != null) {
                fault("is given twice");
            } else if (amounts.size() > most) {
                fault("a network may have at most " + most + " " + what);
                amounts.remove(name);
            }
        });
        return amounts;
    }

    private boolean expect(JsonToken token, String kind) throws IOException {
        if (parser.currentToken() == token) {
            return true;
        }
        fault("must be " + kind + ", but is " + found());
        parser.skipChildren();
        return false;
    }

    private String found() throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> Texts.quote(parser.getText());
            default -> parser.getText();
        };
    }

    /** Notes a fault of the value that is being read. */
    void fault(String message) {
        String path = path(parser.getParsingContext());
        faults.add(new InputError(path.isEmpty() ? null : path, null, null, null, message));
        if (faults.isFull()) {
            faults.throwIfAny();
        }
    }

    /** Notes a fault in a field of the object that has just ended. */
    void fault(String field, String message) {
        faults.add(InputError.inField(join(path(parser.getParsingContext()), field), message));
        if (faults.isFull()) {
            faults.throwIfAny();
        }
    }

    private String path(JsonStreamContext context) {
        if (context.inRoot()) {
            return root;
        }
        String parent = path(context.getParent());
        if (context.inArray()) {
            return context.hasCurrentIndex() ? parent + "[" + context.getCurrentIndex() + "]" : parent;
        }
        return context.hasCurrentName() ? join(parent, Texts.printable(context.getCurrentName())) : parent;
    }

    private static String join(String parent, String field) {
        return parent.isEmpty() ? field : parent + "." + field;
    }
}

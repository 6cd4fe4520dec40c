package org.hubplan.web.page;

import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hubplan.audit.Sha256;
import org.hubplan.formats.text.InputFile;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A form's fields as they were typed, with the faults found in them. Fields are named by their path in the API's
 * request, so that a fault that a service finds lands beside its field.
 */
public final class Form {
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, InputFile> files = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();

    public String value(String name) {
        return values(name).stream().findFirst().orElse("");
    }

    public List<String> values(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** Whether this option is chosen. */
    public boolean has(String name, Object value) {
        return values(name).contains(value.toString());
    }

    /** Whether any of these fields, or any below them such as {@code rules.closed} below {@code rules}, is in use. */
    public boolean uses(String names) {
        return Stream.of(names.split(" "))
                .anyMatch(name -> error(name) != null
                        || values.entrySet().stream()
                                .anyMatch(field -> Fault.isWithin(field.getKey(), name)
                                        && !String.join("", field.getValue()).isBlank()));
    }

    public @Nullable InputFile file(String name) {
        return files.get(name);
    }

    public List<Fault> faults() {
        return faults;
    }

    public @Nullable String error(String name) {
        return faults.stream()
                .filter(fault -> Fault.isWithin(fault.field(), name))
                .map(Fault::sentence)
                .findFirst()
                .orElse(null);
    }

    /** Adds a value, unless it is null. */
    public Form add(String name, @Nullable Object value) {
        if (value != null) {
            String text = value instanceof Double number ? Decimals.text(number) : value.toString();
            values.computeIfAbsent(name, unused -> new ArrayList<>()).add(text);
        }
        return this;
    }

    /** Gives a field that has no value its default. */
    public Form preset(String name, @Nullable Object value) {
        return values.containsKey(name) ? this : add(name, value);
    }

    public void clear() {
        values.clear();
    }

    public void refuse(List<InputError> errors) {
        errors.stream().map(Fault::of).forEach(faults::add);
    }

    /** Carries the form out, or else shows it again with what was typed and what is wrong. */
    public Response submit(Supplier<Response> action, Supplier<Html> again) {
        try {
            return action.get();
        } catch (InvalidInputException invalid) {
            refuse(invalid.errors());
            return again.get().status(400);
        } catch (ConflictProblem conflict) {
            faults.add(new Fault("", PlainWords.message(String.valueOf(conflict.getMessage()))));
            return again.get().status(conflict.status());
        }
    }

    /** The same for two postings of one form with the same content, as a double click gives. */
    public String idempotencyKey() {
        return Sha256.of(values.toString());
    }

    Map<String, List<String>> all() {
        return values;
    }

    void attach(String name, InputFile file) {
        files.put(name, file);
    }
}

package org.hubplan.web.page;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A page's address. Templates derive links from it by changing one parameter and keeping the others. */
public final class Address {
    private final String path;
    private final List<Parameter> parameters;

    /** One name and value of the query. */
    public record Parameter(String name, String value) {}

    private Address(String path, List<Parameter> parameters) {
        this.path = path;
        this.parameters = parameters;
    }

    public static Address of(String path) {
        return new Address(path, List.of());
    }

    static Address of(String path, Form query) {
        return new Address(
                path,
                query.all().entrySet().stream()
                        .flatMap(field -> field.getValue().stream().map(value -> new Parameter(field.getKey(), value)))
                        .filter(parameter -> !parameter.value().isBlank())
                        .toList());
    }

    /** Null takes the parameter away. */
    public Address with(String name, @Nullable Object value) {
        List<Parameter> changed = new ArrayList<>(without(name).parameters);
        if (value != null) {
            changed.add(new Parameter(name, value.toString()));
        }
        return new Address(path, changed);
    }

    /** @param names separated by spaces */
    public Address without(String names) {
        List<String> dropped = List.of(names.split(" "));
        return new Address(
                path,
                parameters.stream()
                        .filter(kept -> !dropped.contains(kept.name()))
                        .toList());
    }

    /** The first page of a table sorted by this key, or the other way round if it already is. */
    public Address sortedBy(String key) {
        return without("page").with("sort", order(key).equals("ascending") ? "-" + key : key);
    }

    /** How the table is sorted by this key, as {@code aria-sort} says it. */
    public String order(String key) {
        if (parameters.contains(new Parameter("sort", key))) {
            return "ascending";
        }
        return parameters.contains(new Parameter("sort", "-" + key)) ? "descending" : "none";
    }

    public String path() {
        return path;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public String toString() {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        parameters.forEach(parameter -> query.add(encode(parameter.name()) + "=" + encode(parameter.value())));
        return path + query;
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

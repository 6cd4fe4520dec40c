package org.hubplan.access;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a signed token says. Reading it verifies nothing. */
record Claims(JsonObject header, JsonObject payload) {

    /** What a token was issued for. */
    enum Use {
        ACCESS,
        ID,
        UNMARKED
    }

    /** A part that cannot be read says nothing. */
    static Claims of(String token) {
        List<String> parts = List.of(token.split("\\.", -1));
        return new Claims(decode(parts.get(0)), decode(parts.size() > 1 ? parts.get(1) : ""));
    }

    /** A claim that is text fit to be a name. */
    Optional<String> text(String path) {
        return find(payload, path) instanceof String text
                        && !text.isBlank()
                        && text.chars().noneMatch(Character::isISOControl)
                ? Optional.of(text)
                : Optional.empty();
    }

    /** A claim that is a list, or words with spaces between. */
    List<String> list(String path) {
        Object value = find(payload, path);
        if (value instanceof JsonArray items) {
            return items.stream().map(String::valueOf).toList();
        }
        return value == null ? List.of() : List.of(value.toString().split(" "));
    }

    /**
     * An ID token tells a client who has signed in, and grants nothing. No standard claim marks one, so this goes by
     * what providers say outright, and then by the claims that only one kind of token has.
     */
    Use use() {
        if (says(payload, "typ", "id") || says(payload, "token_use", "id")) {
            return Use.ID;
        }
        if (says(header, "typ", "(application/)?at\\+jwt")
                || says(payload, "typ", "bearer")
                || says(payload, "token_use", "access")) {
            return Use.ACCESS;
        }
        if (hasAny("at_hash", "c_hash", "s_hash")) {
            return Use.ID;
        }
        // Some providers repeat the nonce in the access token, beside its scopes.
        if (hasAny("scope", "scp")) {
            return Use.ACCESS;
        }
        return hasAny("nonce") ? Use.ID : Use.UNMARKED;
    }

    private boolean hasAny(String... names) {
        return Stream.of(names).anyMatch(payload::containsKey);
    }

    private static boolean says(JsonObject part, String name, String pattern) {
        return Objects.toString(part.getValue(name), "").matches("(?i)" + pattern);
    }

    /** A slash may go into an object, or belong to a name such as {@code https://example.com/roles}, quoted or not. */
    private static @Nullable Object find(JsonObject object, String quotedPath) {
        String path = quotedPath.replace("\"", "");
        Object found = object.getValue(path);
        for (int slash = path.indexOf('/'); found == null && slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (object.getValue(path.substring(0, slash)) instanceof JsonObject inner) {
                found = find(inner, path.substring(slash + 1));
            }
        }
        return found;
    }

    private static JsonObject decode(String part) {
        try {
            return new JsonObject(new String(Base64.getUrlDecoder().decode(part), StandardCharsets.UTF_8));
        } catch (DecodeException | IllegalArgumentException unreadable) {
            return new JsonObject();
        }
    }
}

package org.hubplan.http;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.hubplan.model.InvalidInputException;

/**
 * A place in a list: the sort key of the last item seen. Unlike an offset, it costs the same on every page, and
 * neither skips nor repeats items when others are added. Clients see it as opaque text.
 */
public final class Cursor {
    /** No stored text holds it. */
    private static final String SEPARATOR = "\0";

    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    private final List<String> keys;

    private Cursor(List<String> keys) {
        this.keys = keys;
    }

    public static Cursor of(Object... keys) {
        return new Cursor(Arrays.stream(keys).map(String::valueOf).toList());
    }

    public static Cursor parse(String text) {
        try {
            String joined = new String(Base64.getUrlDecoder().decode(text), StandardCharsets.UTF_8);
            return new Cursor(List.of(joined.split(SEPARATOR, -1)));
        } catch (IllegalArgumentException e) {
            throw foreign();
        }
    }

    public String text(int index) {
        return key(index, Function.identity());
    }

    public long number(int index) {
        return key(index, Long::valueOf);
    }

    public double decimal(int index) {
        return key(index, Double::valueOf);
    }

    public UUID uuid(int index) {
        return key(index, UUID::fromString);
    }

    public Instant instant(int index) {
        Instant time = key(index, Instant::parse);
        if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
            throw foreign();
        }
        return time;
    }

    @Override
    public String toString() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(String.join(SEPARATOR, keys).getBytes(StandardCharsets.UTF_8));
    }

    private <T> T key(int index, Function<String, T> parser) {
        if (index >= keys.size()) {
            throw foreign();
        }
        try {
            return parser.apply(keys.get(index));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw foreign();
        }
    }

    private static InvalidInputException foreign() {
        return new InvalidInputException("cursor", "must be the 'next' of an earlier page of this list");
    }
}

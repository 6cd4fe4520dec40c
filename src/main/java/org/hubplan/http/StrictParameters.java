package org.hubplan.http;

import jakarta.annotation.Priority;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code @QueryParam} and {@code @PathParam} values. Left alone, JAX-RS answers a malformed one with a bare 404
 * and takes any word for {@code false}; here the answer names the parameter and what it should be.
 */
@Provider
@Priority(Priorities.USER + 1)
public final class StrictParameters implements ParamConverterProvider {
    private static final Map<Class<?>, Function<String, ?>> PARSERS = Map.ofEntries(
            Map.entry(int.class, Integer::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(long.class, Long::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(double.class, StrictParameters::number),
            Map.entry(Double.class, StrictParameters::number),
            Map.entry(boolean.class, StrictParameters::truth),
            Map.entry(Boolean.class, StrictParameters::truth),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(Instant.class, StrictParameters::instant));

    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type genericType, Annotation[] annotations) {
        Function<String, ?> parser = type.isEnum() ? text -> constant(type, text) : PARSERS.get(type);
        if (parser == null) {
            return null;
        }
        for (Annotation annotation : annotations) {
            if (annotation instanceof QueryParam query) {
                return new Converter<>(type, parser, query.value(), false);
            }
            if (annotation instanceof PathParam path) {
                return new Converter<>(type, parser, path.value(), true);
            }
        }
        return null;
    }

    private static Double number(String text) {
        double value = new BigDecimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new NumberFormatException(text);
        }
        return value;
    }

    private static Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        };
    }

    /** A bare date is its first moment in UTC. The plus of an offset arrives as a space unless it was escaped. */
    private static Instant instant(String text) {
        OffsetDateTime time = text.contains("T")
                ? OffsetDateTime.parse(text.replace(' ', '+'))
                : LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC);
        if (time.getYear() < 1 || time.getYear() > 9999) {
            throw new DateTimeException(text);
        }
        return time.toInstant();
    }

    private static Object constant(Class<?> type, String text) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> Expectations.wireName(constant).equals(Expectations.wireName(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(text));
    }

    private record Converter<T>(Class<T> type, Function<String, ?> parser, String name, boolean inPath)
            implements ParamConverter<T> {
        @Override
        @SuppressWarnings("unchecked") // Class.cast cannot box a primitive type
        public @Nullable T fromString(@Nullable String text) {
            if (text == null || (text.isBlank() && !type.isPrimitive())) {
                return null;
            }
            try {
                return (T) parser.apply(text.strip());
            } catch (IllegalArgumentException | DateTimeException e) {
                String rule = "must be " + Expectations.of(type) + ", but is '" + text + "'";
                // JAX-RS lets only its own exceptions through; the cause decides the answer.
                throw new BadRequestException(
                        inPath
                                ? new NotFoundProblem("There is nothing at this address: its " + name + " " + rule)
                                : new InvalidInputException(name, rule));
            }
        }

        @Override
        public String toString(T value) {
            return String.valueOf(value);
        }
    }
}

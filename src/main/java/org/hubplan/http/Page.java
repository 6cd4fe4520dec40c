package org.hubplan.http;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a list.
 *
 * @param next the {@code cursor} that asks for the stretch after this one; null at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /**
     * @param rows up to {@code limit + 1} rows; the extra one only shows that the list goes on
     * @param position where a row stands in the list's order
     */
    public static <T> Page<T> of(List<T> rows, int limit, Function<? super T, Cursor> position) {
        if (rows.size() <= limit) {
            return new Page<>(List.copyOf(rows), null);
        }
        return new Page<>(
                List.copyOf(rows.subList(0, limit)),
                position.apply(rows.get(limit - 1)).toString());
    }

    public <R> Page<R> map(Function<? super T, R> conversion) {
        return new Page<>(items.stream().map(conversion).toList(), next);
    }
}

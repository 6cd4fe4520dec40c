package org.hubplan.web.page;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list that is held in memory.
 *
 * @param first the place of the first item, counted from 1
 */
public record Slice<T>(
        List<T> items,
        int first,
        int last,
        int total,
        @Nullable Address previous,
        @Nullable Address next) {

    /** @param parameter the query parameter that holds the page's number */
    public static <T> Slice<T> of(List<T> all, int size, Visit visit, String parameter) {
        int pages = Math.max(1, (all.size() + size - 1) / size);
        int asked = Objects.requireNonNullElse(visit.fields().whole(parameter), 1);
        int page = Math.max(1, Math.min(pages, asked));
        int end = Math.min(all.size(), page * size);
        return new Slice<>(
                all.subList((page - 1) * size, end),
                (page - 1) * size + 1,
                end,
                all.size(),
                page == 1 ? null : visit.address().with(parameter, page - 1),
                page == pages ? null : visit.address().with(parameter, page + 1));
    }

    public <R> Slice<R> map(Function<T, R> conversion) {
        return new Slice<>(items.stream().map(conversion).toList(), first, last, total, previous, next);
    }
}

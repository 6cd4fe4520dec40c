package org.hubplan.alternatives;

import java.util.List;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;

/** Pages of lists that are worked out in memory. Stored results never change, so a position serves as the cursor. */
final class Pages {
    private Pages() {}

    static <T> Page<T> slice(List<T> all, PageQuery page) {
        long after = page.after().map(cursor -> cursor.number(0)).orElse(0L);
        int from = (int) Math.max(0, Math.min(all.size(), after));
        int to = Math.min(all.size(), from + page.limit());
        return new Page<>(
                List.copyOf(all.subList(from, to)),
                to < all.size() ? Cursor.of(to).toString() : null);
    }
}

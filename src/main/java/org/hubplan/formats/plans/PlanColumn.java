package org.hubplan.formats.plans;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.formats.tables.Row;

/** What a column of a plan's table can hold, and its headings in any letter case and with any punctuation. */
enum PlanColumn {
    TERMINAL("(terminal|customer|client)(id)?"),
    CONCENTRATOR("(concentrator|hub|facility|home)(id)?"),
    BACKUP("backup(concentrator|hub|facility)?(id)?"),
    SIZE("size(name)?"),
    PARENT("parent(id)?"),
    PERIOD("period|year"),
    /** With the next two, a trench. */
    ROUTE("route"),
    FROM("from"),
    TO("to"),
    /** On an exported map, what kind of feature a row is. */
    ROLE("role");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Pattern headings;

    PlanColumn(String headings) {
        this.headings = Pattern.compile(headings);
    }

    /** Every column of the header that could be this one. */
    List<Integer> placesIn(Row header) {
        return IntStream.range(0, header.size())
                .filter(column -> headings.matcher(PUNCTUATION
                                .matcher(header.text(column))
                                .replaceAll("")
                                .toLowerCase(Locale.ROOT))
                        .matches())
                .boxed()
                .toList();
    }

    boolean isIn(Row header) {
        return !placesIn(header).isEmpty();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

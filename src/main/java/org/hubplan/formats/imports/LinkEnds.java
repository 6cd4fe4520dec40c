package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.formats.tables.Row;
import org.hubplan.model.Reading;

/**
 * Finds the columns of a list of links that name its ends. Distance tables call them "from" and "to" whichever way
 * they were measured, so the ids tell first and the headings only break ties.
 */
final class LinkEnds {
    private static final int COLUMNS_TRIED = 12;
    private static final int READINGS_NAMED = 4;
    private static final Set<String> COUNTERS = Vocabulary.set("rank seq objectid speed");

    private record Pair(int terminal, int concentrator) {}

    private final Layout headed;
    private final HeadedTable table;
    private final SiteLookup terminals;
    private final SiteLookup concentrators;

    LinkEnds(Layout headed, SiteLookup terminals, SiteLookup concentrators) {
        this.headed = headed;
        this.table = headed.table();
        this.terminals = terminals;
        this.concentrators = concentrators;
    }

    /** Whether a heading says that its numbers measure something, so that they are no ids whatever they equal. */
    static boolean isMeasure(ColumnName name) {
        return CostHeading.measure(name) != CostHeading.Measure.NONE
                || (CostHeading.isMoney(name) && !name.has("id"))
                || name.hasAny(COUNTERS)
                || name.key().equals("oid");
    }

    /** How much a heading speaks for this end: 2 by its noun, 1 as the usual direction, else 0. */
    static int speaksFor(Field end, ColumnName name) {
        boolean terminal = end == Field.TERMINAL;
        if (name.hasAny(terminal ? Vocabulary.TERMINAL : Vocabulary.CONCENTRATOR)) {
            return 2;
        }
        return name.has(terminal ? "from" : "to")
                        || (terminal && name.key().matches("site(id|name)?|infid"))
                        || name.key().equals(terminal ? "i" : "j")
                ? 1
                : 0;
    }

    /** Where no columns join any sites, the headings stand, so that the errors name their cells. */
    Layout find() throws IOException {
        Layout open = withoutMisnamed(withoutMisnamed(headed, Field.TERMINAL), Field.CONCENTRATOR);
        if (open.has(Field.TERMINAL) && open.has(Field.CONCENTRATOR)) {
            return open;
        }
        if (open.isOpen(Field.TERMINAL) && open.isOpen(Field.CONCENTRATOR)) {
            for (int column : open.free()) {
                if (JoinedEnds.standIn(table, column, terminals, concentrators)) {
                    return open.with(Field.TERMINAL, column).with(Field.CONCENTRATOR, column);
                }
            }
        }
        List<Pair> pairs = likeliest(open);
        if (pairs.isEmpty()) {
            return headed;
        }
        Pair best = pairs.get(0);
        Layout found = (open.of(Field.DEMAND) == best.terminal() ? open.without(Field.DEMAND) : open)
                .with(Field.TERMINAL, best.terminal())
                .with(Field.CONCENTRATOR, best.concentrator());
        // A table of all ways there and back has both readings in different rows. A link runs from its terminal.
        boolean directed = table.options.preparation.candidates()
                || table.sample.stream()
                        .noneMatch(row -> joins(row, best.terminal(), best.concentrator())
                                && joins(row, best.concentrator(), best.terminal()));
        List<Pair> rivals = pairs.stream()
                .filter(pair -> pair == best
                        || (headings(pair, directed) == headings(best, directed) && !giveSameLinks(pair, best)))
                .toList();
        return rivals.size() == 1
                ? found
                : found.failing(table.atHeader("has ids that fit the ends of a link in more than one way")
                        .between(rivals.stream()
                                .limit(READINGS_NAMED)
                                .map(pair -> reading(table, pair.terminal(), pair.concentrator()))
                                .toArray(Reading[]::new)));
    }

    private boolean joins(Row row, int terminal, int concentrator) {
        return terminals.knows(row.text(terminal)) && concentrators.knows(row.text(concentrator));
    }

    static Reading reading(HeadedTable table, int terminal, int concentrator) {
        String meaning = "the terminal is %s and the concentrator %s"
                .formatted(table.quoted(terminal), table.quoted(concentrator));
        return Reading.of(meaning, "column", table.choice(Field.TERMINAL, terminal))
                .and("column", table.choice(Field.CONCENTRATOR, concentrator));
    }

    /** Warehouses may supply "facilities", which are then the terminals. */
    private Layout withoutMisnamed(Layout layout, Field end) {
        boolean belongsToOther =
                isAsIn(sitesAt(end.partner()), layout.name(end)) && !isAsIn(sitesAt(end), layout.name(end));
        boolean holdsIds = table.cells(layout.of(end)).stream().anyMatch(sitesAt(end)::resembles);
        return layout.isChosen(end) || (holdsIds && !belongsToOther) ? layout : layout.without(end);
    }

    private SiteLookup sitesAt(Field end) {
        return end == Field.TERMINAL ? terminals : concentrators;
    }

    /** The pairs of columns that join most sites, the best headed first. */
    private List<Pair> likeliest(Layout layout) throws IOException {
        List<Integer> hubColumns = candidates(layout, Field.CONCENTRATOR);
        List<Pair> all = candidates(layout, Field.TERMINAL).stream()
                .flatMap(from ->
                        hubColumns.stream().filter(to -> !to.equals(from)).map(to -> new Pair(from, to)))
                .toList();
        long[] links = new long[all.size()];
        table.sample.forEach(row -> count(row, all, links));
        if (LongStream.of(links).filter(count -> count == table.sample.size()).count() != 1) {
            // The first rows of a sorted list, or of one for a whole country, may not tell.
            Arrays.fill(links, 0);
            table.survey(row -> count(row, all, links));
        }
        List<Pair> pairs = new ArrayList<>(all);
        pairs.removeIf(pair -> links[all.indexOf(pair)] == 0);
        long varied = pairs.stream().mapToLong(this::distinctLinks).max().orElse(0);
        pairs.removeIf(pair -> 2 * distinctLinks(pair) < varied);
        keepBest(pairs, pair -> links[all.indexOf(pair)]);
        keepBest(pairs, this::distinctLinks);
        pairs.sort(Comparator.comparingLong(pair -> -headings(pair, true)));
        return pairs;
    }

    private List<Integer> candidates(Layout layout, Field end) {
        if (!layout.isOpen(end)) {
            return layout.has(end) ? List.of(layout.of(end)) : List.of();
        }
        List<Integer> free = new ArrayList<>(layout.free());
        // Beside "facility", a column "demand" is often the demand point.
        if (end == Field.TERMINAL && layout.has(Field.DEMAND) && !layout.isChosen(Field.DEMAND)) {
            free.add(layout.of(Field.DEMAND));
        }
        return free.stream()
                .filter(column -> !isMeasure(table.header.name(column)))
                .sorted(Comparator.comparingLong(column -> -table.sample.stream()
                        .limit(100)
                        .filter(row -> sitesAt(end).resembles(row.text(column)))
                        .count()))
                .limit(COLUMNS_TRIED)
                .toList();
    }

    private boolean count(Row row, List<Pair> pairs, long[] links) {
        int column = Header.NO_COLUMN;
        boolean known = false;
        for (int at = 0; at < links.length; at++) {
            Pair pair = pairs.get(at);
            if (pair.terminal() != column) {
                column = pair.terminal();
                known = terminals.resembles(row.text(column));
            }
            links[at] += known && concentrators.resembles(row.text(pair.concentrator())) ? 1 : 0;
        }
        return true;
    }

    /** Small numbers that happen to be ids repeat pairs, which true ends never do. */
    private long distinctLinks(Pair pair) {
        return table.sample.stream()
                .map(row -> List.of(row.text(pair.terminal()), row.text(pair.concentrator())))
                .distinct()
                .count();
    }

    /** As a column of ids and one of names do. */
    private boolean giveSameLinks(Pair one, Pair other) {
        return table.sample.stream()
                .allMatch(row -> terminals.find(row.text(one.terminal())) == terminals.find(row.text(other.terminal()))
                        && concentrators.find(row.text(one.concentrator()))
                                == concentrators.find(row.text(other.concentrator())));
    }

    /** @param directed whether "from" and "to" count, which may order the readings but seldom settle them */
    private long headings(Pair pair, boolean directed) {
        long ownDemand = pair.terminal() == headed.of(Field.DEMAND) ? -12 : 0;
        return ownDemand
                + heading(pair.terminal(), Field.TERMINAL, directed)
                + heading(pair.concentrator(), Field.CONCENTRATOR, directed);
    }

    private int heading(int column, Field end, boolean directed) {
        ColumnName name = table.header.name(column);
        int speaks = speaksFor(end, name);
        return (isAsIn(sitesAt(end), name) ? 16 : speaks == 2 ? 12 : 0) + (directed && speaks == 1 ? 1 : 0);
    }

    /** Whether the column is headed as the ids are in the sites' own table. ArcGIS shortens OBJECTID to OID. */
    private static boolean isAsIn(SiteLookup sites, ColumnName name) {
        return (!name.key().isEmpty() && name.key().equals(sites.heading.key()))
                || (name.has("oid") && IdColumn.isRowNumber(sites.heading));
    }

    private static void keepBest(List<Pair> pairs, ToLongFunction<Pair> merit) {
        long best = pairs.stream().mapToLong(merit).max().orElse(0);
        pairs.removeIf(pair -> merit.applyAsLong(pair) < best);
    }
}

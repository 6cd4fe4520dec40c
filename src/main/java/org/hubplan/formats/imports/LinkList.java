package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/** Reads links that stand one to a row. */
final class LinkList {
    private static final int BYTES_PER_PAIR = 16;
    private static final int BYTES_PER_NUMBER = 24;
    private static final int BYTES_PER_REPEAT = 160;

    private final RowReader reader;
    private final Layout layout;
    private final Links links;
    private final @Nullable JoinedEnds joined;

    /** For each pair of sites that has several rows, the cheapest link so far. */
    private final Map<Long, Links.Link> cheapest = new LinkedHashMap<>();

    LinkList(RowReader reader, Links links) {
        this.reader = reader;
        this.layout = reader.layout;
        this.links = links;
        int column = layout.of(Field.TERMINAL);
        joined = column == layout.of(Field.CONCENTRATOR)
                ? JoinedEnds.in(reader.table, column, links.terminals, links.concentrators)
                : null;
    }

    void read() throws IOException {
        Set<Long> repeated = survey();
        reader.read(row -> {
            Links.Link link = link(row);
            if (link != null && !repeated.isEmpty() && repeated.contains(pair(link.terminal(), link.concentrator()))) {
                keepCheapest(row, link);
            } else if (link != null) {
                links.add(link);
            }
        });
        cheapest.values().forEach(links::add);
    }

    /** Answers the pairs that have several rows. Sorting finds them in an eighth of the memory of a set. */
    private Set<Long> survey() throws IOException {
        Room room = reader.notes.room;
        LongStream.Builder found = LongStream.builder();
        int rows = reader.survey(Limits.LINKS, row -> {
            int terminal = links.terminals.find(end(row, Field.TERMINAL, links.terminals));
            int concentrator = links.concentrators.find(end(row, Field.CONCENTRATOR, links.concentrators));
            if (terminal >= 0 && concentrator >= 0 && !room.isAlmostFull()) {
                room.addBytes("links", BYTES_PER_PAIR);
                found.add(pair(terminal, concentrator));
            }
        });
        room.addLinks(rows);
        room.addBytes(
                "links", (long) rows * BYTES_PER_NUMBER * (layout.named().size() + (layout.has(Field.LENGTH) ? 1 : 0)));
        long[] pairs = found.build().sorted().toArray();
        Set<Long> repeated = new HashSet<>();
        for (int at = 1; at < pairs.length; at++) {
            if (pairs[at] == pairs[at - 1] && repeated.add(pairs[at])) {
                room.addBytes("links", BYTES_PER_REPEAT);
            }
        }
        return repeated;
    }

    private long pair(int terminal, int concentrator) {
        return (long) terminal * links.concentrators.size() + concentrator;
    }

    private String end(Row row, Field end, SiteLookup sites) {
        return joined == null ? reader.cell(row, end) : joined.end(reader.cell(row, end), sites);
    }

    private Links.@Nullable Link link(Row row) {
        String from = end(row, Field.TERMINAL, links.terminals);
        String to = end(row, Field.CONCENTRATOR, links.concentrators);
        int column = layout.of(Field.COST);
        if (HeadedTable.isLabelledTotal(row) && !(links.terminals.knows(from) && links.concentrators.knows(to))) {
            reader.leaveOutTotal(row);
            return null;
        }
        // Such a row belongs to a longer table beside this one.
        if (from.isEmpty() && to.isEmpty() && row.text(column).isEmpty()) {
            return null;
        }
        double cost = links.costs.read(row, column);
        if (Double.isNaN(cost)) {
            return null;
        }
        Links.Link link = new Links.Link(
                links.terminals.require(reader, row, layout.of(Field.TERMINAL), from),
                links.concentrators.require(reader, row, layout.of(Field.CONCENTRATOR), to),
                cost,
                reader.optional(row, Field.DEMAND),
                reader.numbers.resources(row),
                links.costs.length(row),
                row.number(),
                column);
        return link.terminal() == Network.NONE || link.concentrator() == Network.NONE || reader.isLeftOut()
                ? null
                : link;
    }

    private void keepCheapest(Row row, Links.Link link) {
        long pair = pair(link.terminal(), link.concentrator());
        Links.Link earlier = cheapest.putIfAbsent(pair, link);
        if (earlier != null) {
            boolean cheaper = link.cost() < earlier.cost();
            cheapest.put(pair, cheaper ? link : earlier);
            reader.reject(
                    cheaper ? Row.of(earlier.row(), List.of()) : row,
                    Header.NO_COLUMN,
                    Skip.REPEATED,
                    "joins the same sites as row %s, at no lower cost".formatted(cheaper ? link.row() : earlier.row()));
        }
    }
}

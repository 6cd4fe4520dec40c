package org.hubplan.formats.imports;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.Margins;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.model.InputError;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/** Finds the header of a matrix, the sites that run down its side, and the column of their labels. */
record MatrixLayout(SiteLookup terminals, SiteLookup concentrators) {
    private static final int LABEL_COLUMNS_TRIED = 20;
    private static final int LONGEST_PREFIX = 40;

    /**
     * The first row that is mostly ids, or else has some ids above costs, as a matrix for a wider area does. A list's
     * rows can be that too, but they come after a header as wide.
     */
    Optional<Header> findHeader(List<Row> head) {
        int widestAbove = 0;
        for (int at = 0; at < Math.min(head.size(), Header.ROWS_SEARCHED); at++) {
            Row row = head.get(at);
            long ids = Math.max(idsIn(row, terminals), idsIn(row, concentrators));
            int cells = row.filled() - (row.text(0).isEmpty() ? 0 : 1);
            List<Row> below = head.subList(at + 1, head.size());
            // In "i, j, cost" a heading may equal an id by chance.
            boolean headsList = ids == 1
                    && !row.text(0).isEmpty()
                    && row.width() == 3
                    && LinkEnds.isMeasure(ColumnName.of(row.text(2)));
            if (row.filled() > widestAbove
                    && ids > 0
                    && (2 * ids >= cells || headsCosts(row, below))
                    && !startsList(row, below)
                    && !headsList) {
                return Optional.of(new Header(row));
            }
            widestAbove = Math.max(widestAbove, row.filled());
        }
        return behindPrefix(head);
    }

    private static boolean headsCosts(Row row, List<Row> below) {
        return !below.isEmpty()
                && row.size() > 3
                && below.get(0).texts().stream().skip(1).allMatch(Cells::isCost);
    }

    /** Whether this is the first link of a list that has no header: a matrix has each label once, and no ids inside. */
    private static boolean startsList(Row row, List<Row> below) {
        if (row.size() > 5 || row.text(0).isEmpty() || !Cells.isNumber(row.text(row.width() - 1)) || below.isEmpty()) {
            return false;
        }
        List<String> labels = Cells.filled(below, 0);
        return !Cells.isCost(below.get(0).text(1)) || labels.contains(row.text(0)) || Cells.repeat(labels);
    }

    /** The ids along the top may share a prefix: "dist_H1", or "X101" as R writes the id 101. */
    private Optional<Header> behindPrefix(List<Row> head) {
        Row top = Header.firstWide(head);
        List<Row> below = head.subList(head.indexOf(top) + 1, head.size());
        if (top.width() < 3 || (top.start() == 0 && Cells.repeat(Cells.filled(below, 0)))) {
            return Optional.empty();
        }
        String last = top.text(top.width() - 1);
        return IntStream.range(1, Math.min(last.length(), LONGEST_PREFIX))
                .mapToObj(length -> last.substring(0, length))
                .filter(prefix -> prefix.equals("X") || !Character.isLetterOrDigit(prefix.charAt(prefix.length() - 1)))
                .map(prefix -> top.withTexts(top.texts().stream()
                        .map(text -> text.startsWith(prefix) ? text.substring(prefix.length()) : text)
                        .toList()))
                .filter(bare ->
                        Math.max(idsIn(bare, terminals), idsIn(bare, concentrators)) > Math.max(1, top.filled() / 2))
                .map(Header::new)
                .findFirst();
    }

    private static long idsIn(Row row, SiteLookup sites) {
        return row.texts().stream().skip(1).filter(sites::resembles).count();
    }

    /** @param known the sites that run down the side, where the labels need not tell */
    Layout of(HeadedTable table, @Nullable Field known) {
        Layout empty = Layout.empty(table, Set.of());
        Field side = known != null ? known : side(table);
        if (side == null) {
            return empty.failing(eitherWayRound(
                    table.atHeader("is a matrix whose ids fit terminals and concentrators either way round")));
        }
        String chosen = table.options.columns(TableKind.LINKS).getOrDefault(side, "");
        return chosen.isEmpty()
                ? empty.with(side, labelColumn(table, side == Field.TERMINAL ? terminals : concentrators))
                : Headings.choose(empty, side, chosen, (layout, column) -> layout.with(side, column));
    }

    /** The doubt about which sites come first, or run down the side. */
    static InputError eitherWayRound(InputError doubt) {
        return doubt.between(
                Reading.of("its first row of costs is a terminal's", "column", "links.terminal=#1"),
                Reading.of("it is a concentrator's", "column", "links.concentrator=#1"));
    }

    /** Whether costs, from this column on, are the same either way round. */
    static boolean isSymmetric(List<Row> rows, int left) {
        return IntStream.range(0, rows.size())
                .allMatch(one -> IntStream.range(0, one)
                        .allMatch(other -> rows.get(one)
                                .text(left + other)
                                .equals(rows.get(other).text(left + one))));
    }

    /** Where both kinds are numbered 1, 2, 3, the ids alone may not tell. */
    private @Nullable Field side(HeadedTable table) {
        long lead = fit(table, terminals, concentrators) - fit(table, concentrators, terminals);
        if (lead != 0) {
            return lead > 0 ? Field.TERMINAL : Field.CONCENTRATOR;
        }
        int labels = labelColumn(table, terminals);
        Field spoken = Margins.sideByWords(table.header.row(), table.sample, labels);
        return spoken == null && isMirrored(table.header.row(), table.sample, labels) ? Field.TERMINAL : spoken;
    }

    /** Whether a matrix has the same labels along both edges, and is symmetric. */
    static boolean isMirrored(Row top, List<Row> rows, int labels) {
        return IntStream.range(0, rows.size())
                        .allMatch(at -> rows.get(at).text(labels).equals(top.text(labels + 1 + at)))
                && isSymmetric(rows, labels + 1);
    }

    private long fit(HeadedTable table, SiteLookup down, SiteLookup across) {
        return idsIn(table.header.row(), across) + idsDown(table, labelColumn(table, down), down);
    }

    private static long idsDown(HeadedTable table, int column, SiteLookup down) {
        return table.sample.stream().filter(row -> down.knows(row.text(column))).count();
    }

    /** The first column, unless another that no site heads has more ids: some programs number the rows first. */
    private int labelColumn(HeadedTable table, SiteLookup down) {
        Row header = table.header.row();
        int first = table.sample.stream().mapToInt(Row::start).min().orElse(0);
        return IntStream.range(first + 1, header.size())
                .filter(column -> !terminals.knows(header.text(column)) && !concentrators.knows(header.text(column)))
                .limit(LABEL_COLUMNS_TRIED)
                .reduce(
                        first,
                        (best, column) -> idsDown(table, column, down) > idsDown(table, best, down) ? column : best);
    }
}

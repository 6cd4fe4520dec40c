package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/** Reads link costs from a grid with terminals down the side and concentrators along the top, or the other way round. */
final class LinkMatrix {
    private static final Pattern NO_LINK = Pattern.compile("(?i)[-x\u2013\u2014\u221e]|#?n/?a|nan|null|inf(inity)?");
    private static final int LABEL_COLUMNS_TRIED = 20;

    private final HeadedTable table;
    private final ImportOptions options;
    private final SiteLookup terminals;
    private final SiteLookup concentrators;
    private final Notes notes;
    private final Numbers numbers;
    private final LinkTable.Builder links = new LinkTable.Builder();
    private boolean warnedOfGaps;

    LinkMatrix(HeadedTable table, ImportOptions options, SiteLookup terminals, SiteLookup concentrators, Notes notes) {
        this.table = table;
        this.options = options;
        this.terminals = terminals;
        this.concentrators = concentrators;
        this.notes = notes;
        numbers = new Numbers(table, options);
    }

    /** The first row that is mostly ids. A list's rows can be that too, but they come after a header as wide. */
    static Optional<Header> findHeader(List<Row> head, SiteLookup terminals, SiteLookup concentrators) {
        int widestAbove = 0;
        for (Row row : head.subList(0, Math.min(head.size(), Header.ROWS_SEARCHED))) {
            long ids = Math.max(idsIn(row, terminals), idsIn(row, concentrators));
            int cells = row.filled() - (row.text(0).isEmpty() ? 0 : 1);
            if (row.filled() > widestAbove && ids > 0 && 2 * ids >= cells) {
                return Optional.of(new Header(row));
            }
            widestAbove = Math.max(widestAbove, row.filled());
        }
        return Optional.empty();
    }

    private static long idsIn(Row row, SiteLookup sites) {
        return row.texts().stream().skip(1).filter(sites::knows).count();
    }

    /** Null after an error that stops the reading. */
    @Nullable
    LinkTable read() throws IOException {
        Field side = side();
        if (side == null) {
            table.report("terminals-in-rows", Map.of());
            return null;
        }
        SiteLookup down = side == Field.TERMINAL ? terminals : concentrators;
        SiteLookup across = side == Field.TERMINAL ? concentrators : terminals;
        int labels = labelColumn(side, down);
        table.report(down.kind + "-in-rows", Map.of(side, labels));
        int[] siteOfColumn = sitesAcross(labels, across);
        reserve(siteOfColumn);
        int[] rowOfSite = new int[down.size()];
        table.read(row -> {
            if (HeadedTable.isLabelledTotal(row) && !down.knows(row.text(labels))) {
                table.warn(row.number(), Header.NO_COLUMN, "was taken for a row of totals, and left out");
                return;
            }
            int site = down.require(table, row, labels);
            if (site != Network.NONE && rowOfSite[site] != 0) {
                table.error(row.number(), labels, "is the same " + side + " as in row " + rowOfSite[site]);
            } else if (site != Network.NONE) {
                rowOfSite[site] = row.number();
                readCosts(row, site, side, siteOfColumn);
            }
        });
        return links.build(terminals.size());
    }

    /** Which sites run down the side. Where both kinds are numbered 1, 2, 3, the ids alone may not tell. */
    private @Nullable Field side() {
        Map<Field, String> chosen = options.columns(TableKind.LINKS);
        if (chosen.containsKey(Field.TERMINAL) != chosen.containsKey(Field.CONCENTRATOR)) {
            return chosen.containsKey(Field.TERMINAL) ? Field.TERMINAL : Field.CONCENTRATOR;
        }
        long lead = fit(terminals, concentrators) - fit(concentrators, terminals);
        if (lead != 0) {
            return lead > 0 ? Field.TERMINAL : Field.CONCENTRATOR;
        }
        Row header = table.header.row();
        ColumnName corner = ColumnName.of(header.text(header.start()));
        for (Field side : List.of(Field.TERMINAL, Field.CONCENTRATOR)) {
            if (side.fit(corner, TableKind.LINKS) != Field.Fit.NONE) {
                return side;
            }
        }
        table.headerError("is a matrix whose ids fit terminals and concentrators either way round. Say what its first"
                + " column holds, with --column links.terminal=#1 or --column links.concentrator=#1");
        return null;
    }

    private long fit(SiteLookup down, SiteLookup across) {
        return idsIn(table.header.row(), across) + idsDown(firstLabelColumn(down), down);
    }

    private long idsDown(int column, SiteLookup down) {
        return table.sample.stream().filter(row -> down.knows(row.text(column))).count();
    }

    /** The first column, unless another that no site heads has more ids: some programs number the rows first. */
    private int firstLabelColumn(SiteLookup down) {
        Row header = table.header.row();
        int first = table.sample.stream().mapToInt(Row::start).min().orElse(0);
        return IntStream.range(first + 1, header.size())
                .filter(column -> !terminals.knows(header.text(column)) && !concentrators.knows(header.text(column)))
                .limit(LABEL_COLUMNS_TRIED)
                .reduce(first, (best, column) -> idsDown(column, down) > idsDown(best, down) ? column : best);
    }

    private int labelColumn(Field side, SiteLookup down) {
        String chosen = options.columns(TableKind.LINKS).getOrDefault(side, "");
        List<Integer> found = chosen.isEmpty() ? List.of(firstLabelColumn(down)) : table.header.columnsCalled(chosen);
        if (found.isEmpty()) {
            table.headerError("has no column %s for links.%s".formatted(Texts.quote(chosen), side));
        }
        return found.isEmpty() ? firstLabelColumn(down) : found.get(0);
    }

    private int[] sitesAcross(int labels, SiteLookup across) {
        Row header = table.header.row();
        int[] sites = new int[header.size()];
        Arrays.fill(sites, Network.NONE);
        BitSet seen = new BitSet();
        for (int column = 0; column < sites.length; column++) {
            if (column != labels && across.knows(header.text(column))) {
                int site = across.require(table, header, column);
                if (seen.get(site)) {
                    table.error(header.number(), column, "is a second column for " + Texts.quote(header.text(column)));
                } else {
                    sites[column] = site;
                }
                seen.set(site);
            }
        }
        // While a site has no column, a heading that matches none may be its id mistyped.
        boolean complete = seen.cardinality() == across.size();
        IntStream.range(labels + 1, sites.length)
                .filter(column -> !header.text(column).isEmpty() && !across.knows(header.text(column)))
                .limit(100)
                .forEach(column -> {
                    String why = across.whyUnknown(header.text(column));
                    if (complete || table.sample.stream().noneMatch(row -> holdsNumber(row, column))) {
                        table.warn(header.number(), column, why + ", so this column was left out");
                    } else {
                        table.error(header.number(), column, why);
                    }
                });
        return sites;
    }

    private static boolean holdsNumber(Row row, int column) {
        return TypedNumber.of(row.text(column)).isNumber();
    }

    private void reserve(int[] siteOfColumn) throws IOException {
        long[] count = {0};
        table.survey(row -> {
            for (int column = 0; column < siteOfColumn.length; column++) {
                if (siteOfColumn[column] != Network.NONE && isLink(row.text(column))) {
                    numbers.survey(row, column, Field.COST);
                    count[0]++;
                }
            }
            return count[0] <= Limits.LINKS;
        });
        notes.room.addLinks(count[0]);
    }

    private void readCosts(Row row, int site, Field side, int[] siteOfColumn) {
        for (int column = 0; column < siteOfColumn.length && !notes.faults.isFull(); column++) {
            int other = siteOfColumn[column];
            if (other != Network.NONE && isLink(row.text(column))) {
                double cost = numbers.read(row, column, Field.COST);
                links.add(side == Field.TERMINAL ? site : other, side == Field.TERMINAL ? other : site, cost, null);
            } else if (other != Network.NONE && row.text(column).length() > 1 && !warnedOfGaps) {
                warnedOfGaps = true;
                table.warn(
                        row.number(), column, Texts.quote(row.text(column)) + " and its like were taken for no link");
            }
        }
    }

    private static boolean isLink(String text) {
        return !text.isEmpty()
                && (Character.isDigit(text.charAt(0)) || !NO_LINK.matcher(text).matches());
    }
}

package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Margins;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;

/** Reads link costs from a grid with terminals down the side and concentrators along the top, or the other way round. */
final class LinkMatrix {
    private static final int COLUMNS_NAMED = 20;

    private final RowReader reader;
    private final HeadedTable table;
    private final Links links;
    private final Field side;
    private final int labels;
    private final SiteLookup down;
    private final SiteLookup across;
    private final Set<TableKind> takenFromMargins;

    /** @param takenFromMargins the kinds of site that have no table of their own */
    LinkMatrix(RowReader reader, Field side, Links links, Set<TableKind> takenFromMargins) {
        this.reader = reader;
        this.table = reader.table;
        this.links = links;
        this.side = side;
        this.takenFromMargins = takenFromMargins;
        labels = reader.layout.of(side);
        down = side == Field.TERMINAL ? links.terminals : links.concentrators;
        across = side == Field.TERMINAL ? links.concentrators : links.terminals;
    }

    /** The first of its corner, its titles and its sheet or file that says what it measures. */
    static ColumnName name(HeadedTable table) {
        Table.Origin origin = table.source.origin();
        Row header = table.header.row();
        String file = origin.file().replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
        return Stream.of(
                        Stream.of(header.text(0).replaceFirst("^([^(]*)/", "$1 ")),
                        table.head.stream()
                                .filter(row -> row.number() < header.number())
                                .map(row -> row.text(row.start())),
                        Stream.of(Objects.requireNonNullElse(origin.sheet(), file)))
                .flatMap(texts -> texts)
                .map(ColumnName::of)
                .filter(name -> CostHeading.isMoney(name) || CostHeading.isBare(name))
                .findFirst()
                .orElse(ColumnName.of(""));
    }

    void read() throws IOException {
        int[] siteOfColumn = sitesAcross();
        reserve(siteOfColumn);
        int[] rowOfSite = new int[down.size()];
        reader.read(row -> {
            String label = row.text(labels);
            if (!down.knows(label) && HeadedTable.isLabelledTotal(row)) {
                reader.leaveOutTotal(row);
            } else if (!down.knows(label) && Margins.fieldOf(label) != null) {
                warnOfMargin(row, labels, across);
            } else {
                int site = down.require(reader, row, labels, label);
                if (site != Network.NONE && rowOfSite[site] != 0) {
                    reader.reject(row, labels, Skip.REPEATED, "is the same " + side + " as in row " + rowOfSite[site]);
                } else if (site != Network.NONE && !reader.isLeftOut()) {
                    rowOfSite[site] = row.number();
                    readCosts(row, site, siteOfColumn);
                }
            }
        });
    }

    private int[] sitesAcross() {
        Row header = table.header.row();
        int[] sites = new int[header.size()];
        Arrays.fill(sites, Network.NONE);
        BitSet seen = new BitSet();
        for (int column = 0; column < sites.length; column++) {
            int site = column == labels || table.isSkipped(column)
                    ? Network.NONE
                    : across.match(reader, header, column, header.text(column));
            if (site != Network.NONE && seen.get(site)) {
                String second = "is a second column for " + Texts.quote(header.text(column));
                reader.rejectPart(header, column, Skip.REPEATED, "column", second, "");
            } else if (site != Network.NONE) {
                sites[column] = site;
                seen.set(site);
                if (header.isHidden(column)) {
                    reader.askOfHidden(header, column);
                }
            }
        }
        explainOthers(seen.cardinality() == across.size());
        return sites;
    }

    /** @param complete whether every site has a column; if not, a heading that matches none may be an id mistyped */
    private void explainOthers(boolean complete) {
        Row header = table.header.row();
        List<String> unread = new ArrayList<>();
        IntStream.range(labels + 1, header.size()).forEach(column -> {
            String label = header.text(column);
            if (label.isEmpty() || across.knows(label) || table.isSkipped(column)) {
                return;
            }
            if (Margins.fieldOf(label) != null) {
                warnOfMargin(header, column, down);
            } else if (complete
                    || HeadedTable.isTotal(label)
                    || table.cells(column).stream().noneMatch(Cells::isNumber)) {
                unread.add(Texts.quote(label));
            } else {
                reader.rejectPart(
                        header, column, Skip.UNLISTED, "column", across.whyUnknown(label), across.otherWay(label));
            }
        });
        if (!unread.isEmpty()) {
            reader.notes.warn(table.atHeader("these columns name no %s, and were left out: %s%s"
                    .formatted(
                            across.kind.singular(),
                            unread.stream().limit(COLUMNS_NAMED).collect(Collectors.joining(", ")),
                            unread.size() > COLUMNS_NAMED ? " and more" : "")));
        }
    }

    /** @param owners the sites that the margin speaks of */
    private void warnOfMargin(Row row, int column, SiteLookup owners) {
        if (!takenFromMargins.contains(owners.kind)) {
            reader.notes.warn(table.place(
                    row.number(),
                    column,
                    "the margin %s was not read, since the %s have a table of their own. To read it, leave out --%2$s"
                            .formatted(Texts.quote(row.text(column)), owners.kind)));
        }
    }

    private void reserve(int[] siteOfColumn) throws IOException {
        long[] count = {0};
        table.survey(row -> {
            for (int column = 0; column < siteOfColumn.length; column++) {
                if (siteOfColumn[column] != Network.NONE && !Cells.isNoLink(row.text(column))) {
                    reader.numbers.surveyCost(row, column);
                    count[0]++;
                }
            }
            return count[0] <= Limits.LINKS;
        });
        reader.notes.room.addLinks(count[0]);
    }

    private void readCosts(Row row, int site, int[] siteOfColumn) {
        for (int column = 0; column < siteOfColumn.length && !reader.notes.faults.isFull(); column++) {
            int other = siteOfColumn[column];
            long skipped = reader.partsLeftOut();
            double cost =
                    other == Network.NONE || row.text(column).isEmpty() ? Double.NaN : links.costs.read(row, column);
            if (!Double.isNaN(cost) && reader.partsLeftOut() == skipped) {
                boolean terminal = side == Field.TERMINAL;
                links.add(new Links.Link(
                        terminal ? site : other,
                        terminal ? other : site,
                        cost,
                        null,
                        Map.of(),
                        null,
                        row.number(),
                        column));
            }
        }
    }
}

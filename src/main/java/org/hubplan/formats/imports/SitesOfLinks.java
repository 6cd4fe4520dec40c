package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.Margins;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tables of sites that were not given from the links, which name every site. A matrix's margins, and a list's
 * columns of capacities and opening costs, become their columns.
 */
final class SitesOfLinks {
    private static final int BYTES_PER_CELL = 80;

    private final Table links;
    private final ImportOptions options;
    private final Notes notes;
    private final List<Row> head;
    private final HeadedTable asList;
    private final Header listHeader;
    private final Row top;
    private final List<Row> below;
    private final int labels;

    /**
     * @param side the end that runs down the side of a matrix; null for a list
     * @param columns those of a list that went to its sites
     */
    record Taken(Map<TableKind, Table> tables, @Nullable Field side, Set<Integer> columns) {
        static final Taken NOTHING = new Taken(Map.of(), null, Set.of());
    }

    SitesOfLinks(Table links, ImportOptions options, Notes notes) throws IOException {
        this.links = links;
        this.options = options;
        this.notes = notes;
        asList = HeadedTable.of(TableKind.LINKS, links, LinkLayout.ROWS_SAMPLED, options);
        head = asList.head;
        listHeader = asList.header;
        top = Header.firstWide(head);
        below = head.stream()
                .filter(row -> row.number() > top.number() && row.filled() > 1)
                .toList();
        labels = below.stream().mapToInt(Row::start).min().orElse(0);
    }

    /** Whether the table can only be links. A table of towns with columns of numbers has a matrix's shape too. */
    boolean arePlain() {
        if (isList()) {
            return Header.knownNames(listHeader.row(), TableKind.LINKS, List.of()) >= 3;
        }
        boolean marginBelow = below.stream().anyMatch(row -> Margins.fieldOf(row.text(labels)) != null);
        boolean hasCoordinates = new Header(top)
                .names().stream()
                        .anyMatch(name -> Field.X.fit(name, TableKind.TERMINALS).isAtLeast(Field.Fit.STEM)
                                || Field.LAT.fit(name, TableKind.TERMINALS).isAtLeast(Field.Fit.STEM));
        return !hasCoordinates
                && !below.isEmpty()
                && !across(false).isEmpty()
                && below.stream()
                        .allMatch(row -> across(false).stream().allMatch(column -> Cells.isCost(row.text(column))))
                && (marginBelow || top.text(labels).isEmpty());
    }

    private boolean isList() {
        List<String> first = Cells.filled(below, labels);
        return links instanceof RouterTable
                || LinkLayout.isPlainlyList(asList)
                || (top.width() <= 20 && !BareMatrix.isAllCosts(head) && Cells.repeat(first))
                || (end(Field.TERMINAL, Header.NO_COLUMN) != Header.NO_COLUMN
                        && listHeader.names().stream().anyMatch(LinkEnds::isMeasure)
                        && top.width() <= 4
                        && !Cells.mostly(Cells.filled(below, labels + 1), Cells::isCost));
    }

    /** The tables of sites that are missing among these. */
    Taken complete(Map<TableKind, Table> tables) throws IOException {
        Table given = tables.getOrDefault(TableKind.TERMINALS, tables.get(TableKind.CONCENTRATORS));
        Field givenEnd = tables.containsKey(TableKind.TERMINALS) ? Field.TERMINAL : Field.CONCENTRATOR;
        Set<String> known = new HashSet<>();
        if (given != null) {
            given.head(LinkLayout.ROWS_SAMPLED)
                    .forEach(row -> row.texts().forEach(text -> known.add(SiteLookup.loosely(text))));
            known.remove("");
        }
        Field side = isList() ? null : side(givenEnd, known);
        int[] ends = side == null ? ends(givenEnd, known) : new int[0];
        Map<TableKind, Table> made = new EnumMap<>(TableKind.class);
        for (TableKind kind : List.of(TableKind.TERMINALS, TableKind.CONCENTRATORS)) {
            boolean terminals = kind == TableKind.TERMINALS;
            if (!tables.containsKey(kind) && (terminals || !options.preparation.candidates())) {
                List<Row> rows = side == null
                        ? listed(ends[terminals ? 0 : 1], terminals ? List.of() : ofConcentrators())
                        : terminals == (side == Field.TERMINAL) ? down(kind) : across(kind);
                made.put(kind, MadeTable.of(links.origin(), rows));
            }
        }
        boolean took = side == null && made.containsKey(TableKind.CONCENTRATORS);
        return new Taken(made, side, took ? Set.copyOf(ofConcentrators()) : Set.of());
    }

    private Field side(Field givenEnd, Set<String> known) throws IOException {
        Field chosen = options.matrixSide();
        if (chosen != null) {
            return chosen;
        }
        Field spoken = isBare() ? null : Margins.sideByWords(top, lastRowsToo(), labels);
        long lead = isBare()
                ? 0
                : Long.compare(
                        share(Cells.filled(below, labels), known),
                        share(across(false).stream().map(top::text).toList(), known));
        if (lead != 0) {
            return (lead > 0) == (givenEnd == Field.TERMINAL) ? Field.TERMINAL : Field.CONCENTRATOR;
        }
        if (spoken != null) {
            return spoken;
        }
        int taller = isBare()
                ? below.size() + 1 - top.size()
                : below.size() - across(false).size();
        boolean same = isBare()
                ? MatrixLayout.isSymmetric(head.subList(head.indexOf(top), head.size()), 0)
                : MatrixLayout.isMirrored(top, below, labels);
        if (taller == 0 && !same && !options.preparation.candidates()) {
            throw new InvalidInputException(MatrixLayout.eitherWayRound(
                    links.note("is a square matrix, and does not show which sites run down its side")));
        }
        Field side = taller >= 0 ? Field.TERMINAL : Field.CONCENTRATOR;
        notes.warn(links.note(
                "its rows were taken for the %ss, since there are no fewer terminals than concentrators. For the other way round, give --column links.%s=#1"
                        .formatted(side, side.partner())));
        return side;
    }

    private boolean isBare() {
        return BareMatrix.isAllCosts(head);
    }

    private List<Row> lastRowsToo() throws IOException {
        List<Row> rows = new ArrayList<>(below);
        int last = below.isEmpty() ? top.number() : below.get(below.size() - 1).number();
        links.read(row -> row.number() <= last
                || Margins.fieldOf(row.text(labels)) == null
                || (rows.add(row) && rows.size() < 2 * LinkLayout.ROWS_SAMPLED));
        return rows;
    }

    /** In percent. */
    private static long share(List<String> texts, Set<String> known) {
        return 100
                * texts.stream()
                        .map(SiteLookup::loosely)
                        .filter(known::contains)
                        .count()
                / Math.max(1, texts.size());
    }

    /** The columns of the margins, or those of the sites along the top. */
    private List<Integer> across(boolean margins) {
        return IntStream.range(labels + 1, top.size())
                .filter(column -> !top.text(column).isEmpty() && !HeadedTable.isTotal(top.text(column)))
                .filter(column -> (Margins.fieldOf(top.text(column)) != null || holdsText(column)) == margins)
                .boxed()
                .toList();
    }

    private boolean holdsText(int column) {
        List<String> cells = Cells.filled(below.subList(0, Math.min(below.size(), Header.ROWS_SEARCHED)), column);
        return !cells.isEmpty() && cells.stream().noneMatch(Cells::isCost);
    }

    private List<Row> down(TableKind kind) throws IOException {
        List<Integer> margins = isBare() ? List.of() : across(true);
        List<Row> rows = new ArrayList<>(
                List.of(row(0, "id", margins.stream().map(top::text).toList())));
        boolean bare = isBare();
        links.read(row -> {
            String label = row.text(labels);
            if (bare && row.number() >= top.number()) {
                rows.add(row(row.number(), kind.idAt(rows.size() - 1), List.of()));
            } else if (row.number() > top.number()
                    && !label.isEmpty()
                    && !label.startsWith("#")
                    && !HeadedTable.isTotal(label)
                    && Margins.fieldOf(label) == null) {
                rows.add(row(
                        row.number(),
                        label,
                        margins.stream().map(column -> cell(row, column)).toList()));
            }
            return rows.size() <= Limits.TERMINALS + 1;
        });
        return rows;
    }

    private List<Row> across(TableKind kind) throws IOException {
        List<Row> margins = isBare()
                ? List.of()
                : lastRowsToo().stream()
                        .filter(row -> Margins.fieldOf(row.text(labels)) != null)
                        .toList();
        List<Row> rows = new ArrayList<>(List.of(
                row(0, "id", margins.stream().map(row -> row.text(labels)).toList())));
        int number = margins.isEmpty() ? top.number() : margins.get(0).number();
        boolean bare = isBare();
        for (int column : bare ? IntStream.range(0, top.size()).boxed().toList() : across(false)) {
            String id = bare ? kind.idAt(column) : top.text(column);
            rows.add(row(
                    number, id, margins.stream().map(row -> cell(row, column)).toList()));
        }
        return rows;
    }

    /** The columns of a list's terminals and concentrators. */
    private int[] ends(Field givenEnd, Set<String> known) {
        int givenColumn = IntStream.range(0, listHeader.row().size())
                .filter(column -> !LinkEnds.isMeasure(listHeader.name(column)))
                .filter(column -> !Cells.mostly(asList.cells(column), Cells::isNumber))
                .filter(column -> share(asList.cells(column), known) > 50)
                .findFirst()
                .orElse(Header.NO_COLUMN);

        int first = givenColumn == Header.NO_COLUMN
                        || options.columns(TableKind.LINKS).containsKey(givenEnd)
                ? end(givenEnd, Header.NO_COLUMN)
                : givenColumn;
        int second = end(givenEnd.partner(), first);
        if (second == Header.NO_COLUMN && givenColumn != Header.NO_COLUMN) {
            second = end(givenEnd, first);
        }
        int[] ends = givenEnd == Field.TERMINAL ? new int[] {first, second} : new int[] {second, first};
        if (first == Header.NO_COLUMN || second == Header.NO_COLUMN) {
            throw new InvalidInputException(links.note(
                    "does not show which of its columns are the terminals and the concentrators. Name them with --column"
                            + " links.terminal=HEADING and --column links.concentrator=HEADING, or give their tables with"
                            + " --terminals and --concentrators"));
        }
        if (givenColumn == Header.NO_COLUMN
                && !options.columns(TableKind.LINKS).containsKey(Field.TERMINAL)
                && LinkEnds.speaksFor(Field.TERMINAL, listHeader.name(ends[0])) < 2
                && LinkEnds.speaksFor(Field.CONCENTRATOR, listHeader.name(ends[1])) < 2
                && !(links instanceof RouterTable)
                && !options.preparation.candidates()
                && Set.copyOf(asList.cells(ends[0])).size()
                        <= Set.copyOf(asList.cells(ends[1])).size()) {
            throw new InvalidInputException(asList.atHeader("does not show which end of a link is the terminal")
                    .between(LinkEnds.reading(asList, ends[0], ends[1]), LinkEnds.reading(asList, ends[1], ends[0])));
        }
        return ends;
    }

    private int end(Field end, int except) {
        String chosen = options.columns(TableKind.LINKS).get(end);
        List<Integer> candidates = chosen != null
                ? listHeader.columnsCalled(chosen)
                : IntStream.range(0, listHeader.names().size())
                        .filter(column -> column != except && LinkEnds.speaksFor(end, listHeader.name(column)) > 0)
                        .filter(column -> !LinkEnds.isMeasure(listHeader.name(column))
                                && Margins.fieldOf(listHeader.row().text(column)) == null)
                        .boxed()
                        .sorted(Comparator.comparingInt(column -> -LinkEnds.speaksFor(end, listHeader.name(column))))
                        .toList();
        return candidates.isEmpty() ? Header.NO_COLUMN : candidates.get(0);
    }

    /** The columns of a list that speak of its concentrators. */
    private List<Integer> ofConcentrators() {
        return IntStream.range(0, asList.names.size())
                .filter(column -> {
                    Field field = Margins.fieldOf(listHeader.row().text(column));
                    return field != null
                            && field != Field.DEMAND
                            && field.fit(asList.names.get(column), TableKind.CONCENTRATORS)
                                    .isAtLeast(field == Field.OPENING_COST ? Field.Fit.WORD : Field.Fit.HINT);
                })
                .boxed()
                .toList();
    }

    /** A site whose rows disagree about it is listed twice, and so refused. */
    private List<Row> listed(int idColumn, List<Integer> own) throws IOException {
        Row header = listHeader.row();
        List<Row> rows = new ArrayList<>(
                List.of(row(0, "id", own.stream().map(header::text).toList())));
        Set<List<String>> seen = new HashSet<>();
        links.read(row -> {
            List<String> cells = new ArrayList<>(List.of(row.text(idColumn)));
            own.forEach(column -> cells.add(cell(row, column)));
            if (row.number() > header.number()
                    && row.filled() > 1
                    && !cells.get(0).isEmpty()
                    && !HeadedTable.isLabelledTotal(row)
                    && seen.add(cells)) {
                rows.add(row(row.number(), cells.get(0), cells.subList(1, cells.size())));
            }
            return rows.size() <= Limits.TERMINALS + 1;
        });

        return rows;
    }

    /** A number that the file marks as one is written so that it can be read only one way. */
    private static String cell(Row row, int column) {
        double number = row.marked(column);
        String text = Double.isNaN(number)
                        || number == Math.rint(number)
                        || row.text(column).contains("E")
                ? row.text(column)
                : row.text(column) + "e0";
        return (text + " " + row.unit(column)).strip();
    }

    private Row row(int number, String id, List<String> cells) {
        List<String> texts = new ArrayList<>(List.of(id));
        texts.addAll(cells);
        notes.room.addBytes("links", (long) BYTES_PER_CELL * texts.size());
        return Row.of(number, texts);
    }
}

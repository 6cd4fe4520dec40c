package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads a table of terminals or of concentrators, in two passes: one to count and survey, and one to build. */
final class SiteTable {
    final HeadedTable table;
    final Columns columns;

    private final Notes notes;
    private final Numbers numbers;
    private final Field amountField;
    private final @Nullable Double standIn;
    private final boolean hasLinks;
    private final Map<String, Integer> index = new HashMap<>();
    private int[] rows = new int[0];
    private int count;
    private double amountSoFar;

    private interface Maker<S> {
        S make(Row row, String id, @Nullable String name, @Nullable Position position, @Nullable Double amount);
    }

    SiteTable(
            TableKind kind, Table source, ImportOptions options, @Nullable Metric metric, boolean hasLinks, Notes notes)
            throws IOException {
        List<Row> head = HeadedTable.headOf(source, 2 * Header.ROWS_SEARCHED);
        table = new HeadedTable(
                kind,
                source,
                head,
                Header.find(head, kind, options.columns(kind).values()),
                notes);
        columns = new Columns(table, options, metric);
        numbers = new Numbers(table, options);
        this.notes = notes;
        this.hasLinks = hasLinks;
        amountField = kind == TableKind.TERMINALS ? Field.DEMAND : Field.CAPACITY;
        standIn = kind == TableKind.TERMINALS ? options.demand : options.capacity;
        checkColumns(options);
        table.report("list", columns.all());
    }

    private void checkColumns(ImportOptions options) {
        if (!hasLinks && !columns.has(Field.X) && !columns.has(Field.LAT) && columns.isUsable()) {
            columns.fail(
                    table.header.isData()
                            ? "has no header. Add a first row that names the columns"
                            : ("has no columns for x and y, or for latitude and longitude. Its columns are %s. Name"
                                            + " them with --column %s.lat=HEADING and --column %2$s.lon=HEADING, or give"
                                            + " a table of links")
                                    .formatted(table.header.listing(), table.kind));
        }
        if (amountField == Field.CAPACITY || !hasLinks) {
            requireAmount();
        }
        if (standIn != null && columns.has(amountField)) {
            table.warn(
                    null,
                    columns.of(amountField),
                    "was used, and --%s was not. To use that instead, add --column %s.%1$s="
                            .formatted(amountField, table.kind));
        }
        if (!columns.has(Field.ID)
                && !options.columns(table.kind).containsKey(Field.ID)
                && columns.isUsable()
                && (columns.has(Field.NAME) || !columns.freeColumns().isEmpty())) {
            table.warn(
                    null,
                    Header.NO_COLUMN,
                    "no column was recognised as the id, so the %s are called %s, %s and so on. If one is, %s"
                            .formatted(table.kind, defaultId(0), defaultId(1), columns.advice(Field.ID)));
        }
    }

    void requireAmount() {
        if (standIn == null) {
            columns.require(amountField, ", or give all the same with --" + amountField);
        }
    }

    List<Concentrator> readConcentrators() throws IOException {
        int openingCost = columns.of(Field.OPENING_COST);
        return read(
                Limits.CONCENTRATORS,
                (row, id, name, position, capacity) -> new Concentrator(
                        id,
                        name,
                        position,
                        Objects.requireNonNullElse(capacity, 0.0),
                        row.text(openingCost).isEmpty() ? 0 : numbers.read(row, openingCost, Field.OPENING_COST)));
    }

    /** @param concentrators null where their table could not be read */
    List<Terminal> readTerminals(@Nullable SiteLookup concentrators) throws IOException {
        if (concentrators != null && columns.has(Field.CURRENT) && columns.isGuessed(Field.CURRENT)) {
            dropCurrentUnlessItNames(concentrators);
        }
        int column = columns.of(Field.CURRENT);
        return read(Limits.TERMINALS, (row, id, name, position, demand) -> {
            String current = concentrators == null ? null : concentrators.optionalId(table, row, column);
            return new Terminal(id, name, position, demand, current);
        });
    }

    private void dropCurrentUnlessItNames(SiteLookup concentrators) {
        int column = columns.of(Field.CURRENT);
        List<String> values = table.sample.stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
        if (!values.isEmpty() && values.stream().noneMatch(concentrators::knows)) {
            table.warn(
                    null, column, "names none of the concentrators, so it was not taken for today's homing after all");
            columns.remove(Field.CURRENT);
            table.report("list", columns.all());
        }
    }

    private <S extends Site> List<S> read(int most, Maker<S> maker) throws IOException {
        List<S> sites = new ArrayList<>(reserve(most));
        table.read(row -> {
            if (isTotal(row)) {
                table.warn(row.number(), Header.NO_COLUMN, "was taken for a row of totals, and left out");
                return;
            }
            rows[count] = row.number();
            String name = row.text(columns.of(Field.NAME));
            String id = id(row);
            notes.room.addBytes(table.kind.toString(), 2L * (id.length() + name.length()));
            sites.add(maker.make(row, id, name.isEmpty() ? null : name, position(row), amount(row)));
            count++;
        });
        if (sites.isEmpty()) {
            columns.fail("has a header, but no " + table.kind + " below it");
        }
        return sites;
    }

    private int reserve(int most) throws IOException {
        int[] found = {0};
        table.survey(row -> {
            numbers.survey(row, columns);
            return ++found[0] <= most;
        });
        if (table.kind == TableKind.TERMINALS) {
            notes.room.addTerminals(found[0]);
        } else {
            notes.room.addConcentrators(found[0]);
        }
        rows = new int[found[0]];
        return found[0];
    }

    /** A site may be called Total, but it then has a place of its own and not the sum of the amounts above it. */
    private boolean isTotal(Row row) {
        if (count == 0 || !HeadedTable.isLabelledTotal(row)) {
            return false;
        }
        TypedNumber amount = TypedNumber.of(row.text(columns.of(amountField)));
        return isSumSoFar(amount.withPoint())
                || isSumSoFar(amount.withComma())
                || columns.all().entrySet().stream()
                        .filter(entry -> entry.getKey().isCoordinate() || entry.getKey() == amountField)
                        .map(entry -> row.text(entry.getValue()))
                        .anyMatch(text -> text.chars().noneMatch(Character::isDigit));
    }

    private boolean isSumSoFar(double amount) {
        return Math.abs(amount - amountSoFar) <= 1e-4 * amountSoFar;
    }

    private String id(Row row) {
        int column = columns.of(Field.ID);
        String id = column == Header.NO_COLUMN ? defaultId(count) : row.text(column);
        Integer earlier = id.isEmpty() ? null : index.putIfAbsent(id, count);
        if (!id.isEmpty() && earlier == null) {
            return id;
        }
        table.error(
                row.number(),
                column,
                earlier == null
                        ? "is empty, but the id is required"
                        : "duplicate id %s, already used in row %d".formatted(Texts.quote(id), rows[earlier]));
        return "row " + row.number() + " of " + table.kind;
    }

    private String defaultId(int site) {
        return (table.kind == TableKind.TERMINALS ? "T" : "C") + (site + 1);
    }

    private @Nullable Position position(Row row) {
        boolean geographic = columns.has(Field.LAT);
        Field east = geographic ? Field.LON : Field.X;
        Field north = geographic ? Field.LAT : Field.Y;
        if (row.fault() != null) {
            table.error(row.number(), Header.NO_COLUMN, row.fault());
        }
        if (hasLinks
                && row.text(columns.of(east)).isEmpty()
                && row.text(columns.of(north)).isEmpty()) {
            return null;
        }
        double x = numbers.read(row, columns.of(east), east);
        double y = numbers.read(row, columns.of(north), north);
        return geographic ? new Position.Geographic(y, x) : new Position.Planar(x, y);
    }

    private @Nullable Double amount(Row row) {
        int column = columns.of(amountField);
        if (column == Header.NO_COLUMN) {
            return standIn;
        }
        if (hasLinks && amountField == Field.DEMAND && row.text(column).isEmpty()) {
            return null;
        }
        double amount = numbers.read(row, column, amountField);
        amountSoFar += amount;
        return amount;
    }

    String amountUnit() {
        return numbers.unit(amountField, columns.of(amountField));
    }

    SiteLookup lookup(List<? extends Site> sites) {
        return new SiteLookup(table.kind, sites, index);
    }

    /** Restates what the model says of a site's field as a row and column. */
    InputError place(int site, String field, String message) {
        int column = table.kind.fields().stream()
                .filter(known -> known.toString().equals(field))
                .mapToInt(columns::of)
                .findFirst()
                .orElse(Header.NO_COLUMN);
        String subject = column == Header.NO_COLUMN && !field.isEmpty() ? "the " + field + " " : "";
        return table.place(rows[site], column, subject + message);
    }
}

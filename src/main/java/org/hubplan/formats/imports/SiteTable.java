package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of terminals or of concentrators. Its columns may be changed until it is {@linkplain #settle settled};
 * it is then read in two passes, one to count and survey, and one to build.
 */
final class SiteTable {
    private static final int BYTES_PER_RESOURCE = 96;

    final HeadedTable table;
    final Columns columns;
    final Coordinates coordinates;
    final SiteIds ids;

    /** The sites whose row gives no demand or capacity, which their links or sizes must then give. */
    final BitSet withoutAmount = new BitSet();

    private final ImportOptions options;
    private final Surroundings around;
    private final Notes notes;
    private final Numbers numbers;
    private final Field amountField;
    private final @Nullable Double standIn;
    private double amountSoFar;
    private boolean filledIn;

    private interface Maker<S> {
        S make(Row row, String id, @Nullable String name, @Nullable Position position, @Nullable Double amount);
    }

    SiteTable(TableKind kind, Table source, ImportOptions options, Surroundings around, Notes notes)
            throws IOException {
        List<Row> head = HeadedTable.headOf(source, 2 * Header.ROWS_SEARCHED);
        Header header = Header.find(head, kind, options.columns(kind).values());
        this.options = options;
        this.around = around;
        this.notes = notes;
        amountField = kind.amount();
        standIn = kind == TableKind.TERMINALS ? options.demand : options.capacity;
        boolean givenElsewhere = kind == TableKind.TERMINALS ? around.linksHaveDemand() : around.hasSizes();
        table = new HeadedTable(kind, source, head, header, options, notes);
        columns = new Columns(table, options, standIn != null || givenElsewhere ? Set.of(amountField) : Set.of());
        numbers = new Numbers(table, columns, options, notes);
        coordinates = new Coordinates(table, columns, numbers, options, around.metric(), around.hasLinks());
        ids = new SiteIds(table, columns);
        ids.checkGuess();
        if (kind == TableKind.TERMINALS) {
            ExportedPlan.takeNewHomes(table, columns);
        }
    }

    /** Notes what is missing, and what was guessed. */
    void settle() {
        coordinates.settle();
        columns.settle();
        if (!around.hasLinks() && !coordinates.exist() && columns.isUsable()) {
            columns.failWithout(
                    "has no columns for x and y, or for latitude and longitude",
                    "name them with --column %s.lat=HEADING and --column %1$s.lon=HEADING, or give the costs with --links"
                            .formatted(table.kind),
                    Field.X);
        }
        if (!mayLackAmount()) {
            requireAmount();
        }
        if (!columns.has(Field.ID)
                && !columns.isDecided(Field.ID)
                && columns.isUsable()
                && (columns.has(Field.NAME) || !columns.freeColumns().isEmpty())) {
            table.warn(
                    null,
                    Header.NO_COLUMN,
                    "no column was recognised as the id, so the %s are called %s, %s and so on. If one is, %s"
                            .formatted(table.kind, ids.byPlace(0), ids.byPlace(1), columns.advice(Field.ID)));
        }
    }

    private boolean mayLackAmount() {
        return amountField == Field.DEMAND ? around.linksHaveDemand() : around.hasSizes();
    }

    void requireAmount() {
        if (standIn == null) {
            columns.require(
                    amountField,
                    ", or give all the same%s with --%s"
                            .formatted(amountField == Field.CAPACITY ? ", or unlimited," : "", amountField));
        }
    }

    List<Concentrator> readConcentrators() throws IOException {
        return read(Limits.CONCENTRATORS, (row, id, name, position, capacity) -> {
            String zone = row.text(columns.of(Field.ZONE));
            return Concentrator.builder(id)
                    .name(name)
                    .position(position)
                    .capacity(Objects.requireNonNullElse(capacity, 0.0))
                    .openingCost(openingCost(row))
                    .capacities(numbers.readResources(row, columns.resources))
                    .maxTerminals(maxTerminals(row))
                    .minLoad(Objects.requireNonNullElse(optional(row, Field.MIN_LOAD), 0.0))
                    .zone(zone.isEmpty() ? null : zone)
                    .build();
        });
    }

    private double openingCost(Row row) {
        Double cost = optional(row, Field.OPENING_COST);
        if (cost == null && columns.has(Field.OPENING_COST) && !around.hasSizes() && !table.isLeftOut()) {
            table.warnOnce(
                    "free site",
                    row.number(),
                    columns.of(Field.OPENING_COST),
                    () -> "has no opening cost, so this site and any like it cost nothing to open");
        }
        return Objects.requireNonNullElse(cost, 0.0);
    }

    private @Nullable Integer maxTerminals(Row row) {
        int column = columns.of(Field.MAX_TERMINALS);
        Double most = Cells.isEndless(row.text(column)) ? null : optional(row, Field.MAX_TERMINALS);
        if (most != null && most != Math.rint(most)) {
            table.reject(row, column, Skip.FAULTY, "must be a whole number, but is " + Texts.quote(row.text(column)));
        }
        return most == null ? null : most.intValue();
    }

    private @Nullable Double optional(Row row, Field field) {
        return Cells.isMissing(row.text(columns.of(field))) ? null : numbers.read(row, columns.of(field), field);
    }

    /** @param concentrators null where their table could not be read */
    List<Terminal> readTerminals(@Nullable SiteLookup concentrators) throws IOException {
        if (concentrators != null) {
            checkHomes(concentrators);
        }
        int column = columns.of(Field.CURRENT);
        return read(Limits.TERMINALS, (row, id, name, position, demand) -> {
            String current = concentrators == null ? null : concentrators.home(table, row, column);
            String whole = row.text(columns.of(Field.PART_OF));
            return Terminal.of(id, position, demand)
                    .withName(name)
                    .withCurrent(current)
                    .withDemands(numbers.readResources(row, columns.resources))
                    .withPartOf(whole.isEmpty() ? null : whole);
        });
    }

    /** A column is today's homing by its heading only if it names concentrators, and by that alone never. */
    private void checkHomes(SiteLookup concentrators) {
        int column = columns.of(Field.CURRENT);
        List<String> homes = Cells.filled(table.sample, column);
        if (!columns.fit(Field.CURRENT).isAtLeast(Field.Fit.OWN_NOUN)
                && !homes.isEmpty()
                && homes.stream().noneMatch(concentrators::knows)) {
            table.warn(
                    null, column, "names none of the concentrators, so it was not taken for today's homing after all");
            columns.remove(Field.CURRENT);
            columns.report();
        }
        if (columns.isDecided(Field.CURRENT) || ExportedPlan.isAssignments(table.header)) {
            return;
        }
        for (int other : columns.freeColumns()) {
            List<String> cells = Cells.filled(table.sample, other);
            if (!cells.isEmpty()
                    && cells.stream().allMatch(concentrators::knows)
                    && !cells.stream().allMatch(Cells::isNumber)) {
                table.warnOnce(
                        "other homes",
                        null,
                        other,
                        () -> "names concentrators, but was not read. If it is today's homing, "
                                + columns.advice(Field.CURRENT));
            }
        }
    }

    private <S extends Site> List<S> read(int most, Maker<S> maker) throws IOException {
        List<S> sites = new ArrayList<>(survey(most));
        table.read(row -> {
            if (isTotal(row)) {
                table.warnOfTotal(row);
                return;
            }
            // First, since a row that is skipped for this needs nothing else to be right.
            Position position = coordinates.read(row);
            String name = row.text(columns.of(Field.NAME));
            String id = ids.read(row);
            Double amount = amount(row);
            notes.room.addBytes(
                    table.kind.toString(),
                    2L * (id.length() + name.length())
                            + (long) BYTES_PER_RESOURCE
                                    * columns.resources.all().size());
            S site = maker.make(row, id, name.isEmpty() ? null : name, position, amount);
            ids.add(id, row);
            if (!table.isLeftOut()) {
                withoutAmount.set(sites.size(), amount == null);
                sites.add(site);
            }
        });
        if (sites.isEmpty()) {
            columns.fail(
                    ids.listed.isEmpty()
                            ? "has a header, but no " + table.kind + " below it"
                            : "has no %s left once the rows that --skip names are left out".formatted(table.kind));
        }
        if (standIn != null && columns.has(amountField) && !filledIn) {
            table.warn(
                    null,
                    columns.of(amountField),
                    "was used, and --%s was not. To use that instead, add --column %s.%1$s="
                            .formatted(amountField, table.kind));
        }
        return sites;
    }

    private int survey(int most) throws IOException {
        UnreadColumns unread = new UnreadColumns(table, columns);
        int[] found = {0};
        table.survey(row -> {
            numbers.survey(row, columns);
            unread.survey(row);
            return ++found[0] <= most;
        });
        if (table.kind == TableKind.TERMINALS) {
            notes.room.addTerminals(found[0]);
        } else {
            notes.room.addConcentrators(found[0]);
        }
        unread.warn();
        return found[0];
    }

    /** A site may be called Total, but it then has a place of its own and not the sum of the amounts above it. */
    private boolean isTotal(Row row) {
        if (ids.listed.isEmpty() || !HeadedTable.isLabelledTotal(row)) {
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

    private @Nullable Double amount(Row row) {
        int column = columns.of(amountField);
        if (column == Header.NO_COLUMN) {
            return standIn;
        }
        if (!Cells.isMissing(row.text(column))) {
            double amount = numbers.read(row, column, amountField);
            amountSoFar += amount;
            return amount;
        }
        if (standIn != null) {
            filledIn = true;
            String filling = standIn == Limits.AMOUNT ? "no limit" : Decimals.text(standIn);
            table.warnOnce(
                    "filled",
                    row.number(),
                    column,
                    () -> "is empty, so this site and any like it got %s from --%s".formatted(filling, amountField));
        } else if (!mayLackAmount()) {
            table.reject(
                    row,
                    column,
                    Skip.FAULTY,
                    "is empty, but the " + amountField + " is required",
                    "Fill such cells with --" + amountField);
            return 0.0;
        }
        return standIn;
    }

    /** The heading of the opening costs, and the unit that they were read in. */
    ColumnName openingCostName() {
        return table.header.name(columns.of(Field.OPENING_COST)).in(numbers.unit(Field.OPENING_COST));
    }

    SiteLookup lookup(List<? extends Site> sites) {
        return new SiteLookup(table.kind, sites, ids, table.header.name(columns.of(Field.ID)), options);
    }

    SiteLookup lookupForLinks(List<? extends Site> sites) {
        return new SiteLookup(table.kind, sites, ids.asInLinks(), table.header.name(columns.of(Field.ID)), options);
    }

    /** Restates what the model says of a site's field as a row and column. */
    InputError place(int site, String field, String message) {
        int column = table.kind.fields().stream()
                .filter(known -> known.toString().equals(field))
                .mapToInt(columns::of)
                .findFirst()
                .orElse(Header.NO_COLUMN);
        String subject = column == Header.NO_COLUMN && !field.isEmpty() ? "the " + field + " " : "";
        String wayOn = switch (field) {
            case "id", "name", "zone" ->
                ". To read the table without this column, add --column %s.%s=".formatted(table.kind, field);
            case "demand", "capacity" -> ". Fill such cells with --" + field;
            default -> "";
        };
        return table.place(ids.rowOf(site), column, subject + message + wayOn);
    }
}

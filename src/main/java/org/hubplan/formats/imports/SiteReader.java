package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.hubplan.formats.cells.MangledIds;
import org.hubplan.formats.cells.PositionCell;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads a table of terminals or of concentrators. */
final class SiteReader {
    private static final int BYTES_PER_RESOURCE = 96;

    private final SiteLayout layout;
    private final RowReader reader;
    private final TableKind kind;
    private final Context context;
    private final List<String> listed = new ArrayList<>();
    private final Map<String, Integer> rowOfId = new HashMap<>();
    private double amountSoFar;
    private double eastSoFar;
    private boolean filledIn;

    /**
     * What the rest of an import leaves for a table of sites to give.
     *
     * @param exported whether Hubplan wrote the table, and so no row of totals
     */
    record Context(boolean needsPositions, boolean needsAmount, boolean exported) {}

    private interface Maker<S> {
        S make(Row row, String id, @Nullable String name, @Nullable Position position, @Nullable Double amount);
    }

    SiteReader(SiteLayout found, Context context, Conventions conventions, Notes notes) {
        this.context = context;
        layout = found.concluded(context.needsPositions(), context.needsAmount());
        reader = new RowReader(layout.columns(), conventions, notes);
        kind = reader.table.kind;
    }

    Sites<Concentrator> concentrators() throws IOException {
        reader.notes.room.addConcentrators(reader.survey(Limits.CONCENTRATORS, row -> {}));
        return read((row, id, name, position, capacity) -> {
            boolean required = Marks.isRequired(reader, row);
            String installed = Marks.installedText(reader, row);
            boolean paidFor = required || Marks.saysInstalled(installed);
            return Concentrator.builder(id)
                    .name(name)
                    .position(position)
                    .capacity(Objects.requireNonNullElse(capacity, 0.0))
                    .openingCost(reader.openingCost(row, paidFor || !context.needsAmount()))
                    .capacities(reader.numbers.resources(row))
                    .maxTerminals(reader.whole(row, Field.MAX_TERMINALS))
                    .minLoad(Objects.requireNonNullElse(reader.optional(row, Field.MIN_LOAD), 0.0))
                    .zone(reader.text(row, Field.ZONE))
                    .runningCost(Objects.requireNonNullElse(reader.optional(row, Field.RUNNING_COST), 0.0))
                    .loadCost(Objects.requireNonNullElse(reader.optional(row, Field.LOAD_COST), 0.0))
                    .tier(Objects.requireNonNullElse(reader.whole(row, Field.TIER), 1))
                    .required(required)
                    .installed(installed)
                    .build();
        });
    }

    /** @param concentrators null where they are not known, so that homes are not read */
    Sites<Terminal> terminals(@Nullable SiteLookup concentrators) throws IOException {
        reader.notes.room.addTerminals(reader.survey(Limits.TERMINALS, row -> {}));
        return read((row, id, name, position, demand) -> new Terminal(
                id,
                name,
                position,
                demand,
                concentrators == null ? null : concentrators.home(reader, row),
                reader.numbers.resources(row),
                reader.text(row, Field.PART_OF),
                reader.numbers.forecast(row)));
    }

    private <S extends Site> Sites<S> read(Maker<S> maker) throws IOException {
        List<S> sites = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        BitSet withoutAmount = new BitSet();
        reader.read(row -> {
            if (isTotal(row)) {
                reader.leaveOutTotal(row);
                return;
            }
            // First, since a row that is skipped for this needs nothing else to be right.
            Position position = position(row);
            eastSoFar += position == null ? 0 : position.x();
            String id = id(row);
            String name = reader.text(row, Field.NAME);
            Double amount = amount(row);
            long text = 2L * (id.length() + (name == null ? 0 : name.length()));
            reader.notes.room.addBytes(
                    kind.toString(),
                    text + (long) BYTES_PER_RESOURCE * reader.layout.named().size());
            S site = maker.make(row, id, name, position, amount);
            listed.add(id);
            if (!reader.isLeftOut()) {
                withoutAmount.set(sites.size(), amount == null);
                sites.add(site);
                rows.add(row.number());
                rowOfId.put(id, row.number());
            }
        });
        reader.conclude();
        if (sites.isEmpty()) {
            throw new InvalidInputException(reader.table.atHeader(
                    listed.isEmpty()
                            ? "has a header, but no " + kind + " below it"
                            : "has no %s left once the rows that --skip names are left out".formatted(kind)));
        }
        Sites<S> read = new Sites<>(kind, sites, listed, withoutAmount, layout, rows, reader.siteCosts());
        if (reader.table.options.standIn(kind) != null && reader.layout.has(kind.amount()) && !filledIn) {
            reader.notes.warn(read.place(
                    kind.amount(),
                    "was used, and --%s was not. To use that instead, add --column %s.%1$s="
                            .formatted(kind.amount(), kind)));
        }
        return read;
    }

    /** A site may be called Total, but it then has a place of its own or, where none has one, an amount of its own. */
    private boolean isTotal(Row row) {
        if (listed.isEmpty() || context.exported() || !HeadedTable.isLabelledTotal(row)) {
            return false;
        }
        String east = reader.cell(row, layout.east());
        if (hasDigits(east) && hasDigits(reader.cell(row, layout.north()))) {
            return listed.size() > 1 && isSum(east, eastSoFar) && isSum(reader.cell(row, kind.amount()), amountSoFar);
        }
        String amount = reader.cell(row, kind.amount());
        return layout.hasPositions()
                || isSum(amount, amountSoFar)
                || (reader.layout.has(kind.amount()) && !hasDigits(amount));
    }

    private static boolean hasDigits(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static boolean isSum(String text, double sum) {
        TypedNumber number = TypedNumber.of(text);
        return DoubleStream.of(number.withPoint(), number.withComma())
                .anyMatch(value -> Math.abs(value - sum) <= 1e-4 * Math.abs(sum));
    }

    /** A row whose id is faulty gets one that nothing refers to. */
    private String id(Row row) {
        int column = reader.layout.of(Field.ID);
        if (column == Header.NO_COLUMN) {
            return kind.idAt(listed.size());
        }
        String id = reader.text(row, Field.ID);
        Integer earlier = rowOfId.get(id);
        if (id != null && earlier == null) {
            String form = MangledIds.formOf(row, column, reader.table.source.origin());
            if (!form.isEmpty()) {
                String message =
                        "the id %s is %s, so a spreadsheet has probably changed it, and any like it. Format the column as text and enter the ids again";
                reader.warnOnce(form, row, column, () -> message.formatted(Texts.quote(id), form));
            }
            return id;
        }
        String otherWay = "If another column has the ids, " + reader.table.advice(Field.ID);
        if (earlier != null) {
            String duplicate =
                    "duplicate id %s, already used in row %d".formatted(Texts.quote(row.text(column)), earlier);
            reader.reject(row, column, Skip.REPEATED, duplicate, otherWay);
        } else if (row.text(column).isEmpty()) {
            reader.reject(row, column, Skip.FAULTY, "is empty, but the id is required", otherWay);
        }
        return "row " + row.number() + " of " + kind;
    }

    private @Nullable Double amount(Row row) {
        Field field = kind.amount();
        int column = reader.layout.of(field);
        Double standIn = reader.table.options.standIn(kind);
        Double amount = reader.optional(row, field);
        if (amount != null) {
            amountSoFar += amount;
            return amount;
        }
        if (column != Header.NO_COLUMN && standIn != null) {
            filledIn = true;
            String filling = standIn == Limits.AMOUNT ? "no limit" : Decimals.text(standIn);
            reader.warnOnce(
                    "filled",
                    row,
                    column,
                    () -> "is empty, so this site and any like it got %s from --%s".formatted(filling, field));
        } else if (standIn == null && context.needsAmount()) {
            reader.reject(
                    row,
                    column,
                    Skip.FAULTY,
                    "is empty, but the " + field + " is required",
                    "Fill such cells with --" + field);
            return 0.0;
        }
        return standIn;
    }

    /** Null only where positions are optional. */
    private @Nullable Position position(Row row) {
        int east = reader.layout.of(layout.east());
        int north = reader.layout.of(layout.north());
        if (row.fault() != null) {
            reader.reject(row, Header.NO_COLUMN, Skip.FAULTY, row.fault());
            return at(0, 0);
        }
        boolean noEast = PositionCell.isMissing(row.text(east));
        boolean noNorth = PositionCell.isMissing(row.text(north));
        if (noEast && noNorth && !context.needsPositions()) {
            return null;
        }
        if (noEast || noNorth) {
            reader.reject(row, noEast ? east : north, Skip.NO_POSITION, "is empty, so the site has no position");
            return at(0, 0);
        }
        Position position = layout.single() == null
                ? at(reader.number(row, layout.east()), reader.number(row, layout.north()))
                : inOneCell(row, layout.single());
        if (context.needsPositions()
                && reader.table.options.skips(Skip.NO_POSITION)
                && new Position.Geographic(0, 0).equals(position)) {
            reader.reject(row, north, Skip.NO_POSITION, "lies at 0, 0, which stands for no position");
        }
        return position;
    }

    private @Nullable Position inOneCell(Row row, PositionColumn single) {
        int column = single.column();
        Position position = single.read(row.text(column), layout.isGeographic());
        if (position != null) {
            return at(
                    reader.numbers.checked(row, column, layout.east(), position.x()),
                    reader.numbers.checked(row, column, layout.north(), position.y()));
        }
        if (context.needsPositions()) {
            String message = "must be a position written like those above it, but is " + Texts.quote(row.text(column));
            reader.reject(row, column, Skip.NO_POSITION, message);
            return at(0, 0);
        }
        reader.warnOnce(
                "no position", row, column, () -> "holds no position, so this site and its like are not on the map");
        return null;
    }

    private Position at(double east, double north) {
        return layout.isGeographic() ? new Position.Geographic(north, east) : new Position.Planar(east, north);
    }
}

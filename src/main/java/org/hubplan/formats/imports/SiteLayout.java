package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.Metric;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a table of terminals or of concentrators.
 *
 * @param single the column of positions, where one holds both coordinates
 * @param linksCountFrom where links name the sites by their place in the table, the number of the first
 */
record SiteLayout(
        Layout columns,
        @Nullable PositionColumn single,
        @Nullable Integer linksCountFrom) {
    private static final int ROWS_SAMPLED = 2 * Header.ROWS_SEARCHED;

    /**
     * What the table says by itself.
     *
     * @param amountElsewhere whether links or sizes may give the demands or capacities
     */
    static SiteLayout of(
            TableKind kind, Table source, ImportOptions options, @Nullable Metric metric, boolean amountElsewhere)
            throws IOException {
        HeadedTable table = HeadedTable.of(kind, source, ROWS_SAMPLED, options);
        boolean settled = amountElsewhere || options.standIn(kind) != null;
        Layout headed = Headings.match(table, settled ? Set.of(kind.amount()) : Set.of(), Set.of());
        SiteLayout located = Coordinates.find(Marks.find(ExportedPlan.withNewHomes(headed), amountElsewhere), metric);
        return located.with(IdColumn.byHeading(located.columns));
    }

    SiteLayout with(Layout others) {
        return new SiteLayout(others, single, linksCountFrom);
    }

    HeadedTable table() {
        return columns.table();
    }

    boolean isGeographic() {
        return columns.has(Field.LAT);
    }

    boolean hasPositions() {
        return isGeographic() || columns.has(Field.X);
    }

    Field east() {
        return isGeographic() ? Field.LON : Field.X;
    }

    Field north() {
        return isGeographic() ? Field.LAT : Field.Y;
    }

    /** A column is today's homing by its heading only if it names concentrators, and by that alone never. */
    SiteLayout withHomesIn(SiteLookup concentrators) {
        HeadedTable table = table();
        Layout layout = columns;
        List<String> homes = table.cells(layout.of(Field.CURRENT));
        if (!layout.fit(Field.CURRENT).isAtLeast(Fit.OWN_NOUN)
                && !homes.isEmpty()
                && homes.stream().noneMatch(concentrators::knows)) {
            layout = layout.without(Field.CURRENT)
                    .noting(
                            layout.of(Field.CURRENT),
                            "names none of the concentrators, so it was not taken for today's homing");
        }
        if (layout.isDecided(Field.CURRENT) || ExportedPlan.isAssignments(table.header)) {
            return with(layout);
        }
        for (int column : layout.free()) {
            List<String> cells = table.cells(column);
            if (cells.stream().allMatch(concentrators::knows) && !cells.stream().allMatch(Cells::isNumber)) {
                return with(layout.noting(
                        column,
                        "names concentrators, but was not read. If it is today's homing, "
                                + table.advice(Field.CURRENT)));
            }
        }
        return with(layout);
    }

    /** With a fault for each field that it needs and lacks. */
    SiteLayout concluded(boolean needsPositions, boolean needsAmount) {
        TableKind kind = table().kind;
        Layout layout = columns.concluded();
        if (needsPositions && !hasPositions() && layout.faults().isEmpty()) {
            layout = layout.lacking(
                    "has no columns for x and y, or for latitude and longitude",
                    "name them with --column %s.lat=HEADING and --column %1$s.lon=HEADING, or give the costs with --links"
                            .formatted(kind),
                    Field.X);
        }
        if (needsAmount && table().options.standIn(kind) == null) {
            layout = requiringAmount(layout);
        }
        if (layout.isOpen(Field.ID)
                && layout.faults().isEmpty()
                && (layout.has(Field.NAME) || !layout.free().isEmpty())) {
            layout = layout.noting(
                    Header.NO_COLUMN,
                    "no column was recognised as the id, so the %s are called %s, %s and so on. If one is, %s"
                            .formatted(kind, kind.idAt(0), kind.idAt(1), table().advice(Field.ID)));
        }
        return with(layout);
    }

    static Layout requiringAmount(Layout layout) {
        Field amount = layout.table().kind.amount();
        return layout.requiring(
                amount,
                ", or give all the same%s with --%s"
                        .formatted(amount == Field.CAPACITY ? ", or unlimited," : "", amount));
    }
}

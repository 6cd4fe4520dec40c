package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.model.Limits;

/** Chooses the column of a table's ids: by its heading, unless other tables name the sites by another column. */
final class IdColumn {
    private static final int COLUMNS_TRIED = 40;

    private IdColumn() {}

    /** A column that is called the id; else one that hints at it, or the names, if no value repeats; else row numbers. */
    static Layout byHeading(Layout layout) throws IOException {
        if (layout.isDecided(Field.ID)) {
            return layout;
        }
        HeadedTable table = layout.table();
        Function<Integer, Fit> fit = column -> Headings.fit(table, Field.ID, column);
        List<Integer> headed = layout.free().stream()
                .filter(column -> fit.apply(column) != Fit.NONE && !isBlank(table, column))
                .sorted(Comparator.comparing(fit).thenComparing(column -> Field.ID.preference(table.names.get(column))))
                .toList();
        List<Integer> tried = Stream.of(
                        headed.stream().filter(column -> !numbersRows(table, column)),
                        Stream.of(layout.of(Field.NAME)).filter(column -> column != Header.NO_COLUMN),
                        headed.stream().filter(column -> numbersRows(table, column)))
                .flatMap(columns -> columns)
                .toList();
        for (int column : tried) {
            Fit found = fit.apply(column);
            if (found.isAtLeast(Fit.WORD) || isKey(table, column)) {
                List<Integer> twins = headed.stream()
                        .filter(other -> other != column
                                && table.names
                                        .get(other)
                                        .key()
                                        .equals(table.names.get(column).key()))
                        .toList();
                return layout.with(Field.ID, new Layout.Pick(column, found, twins));
            }
        }
        return layout;
    }

    /** A GIS numbers its rows anew whenever a layer is saved. */
    static boolean isRowNumber(ColumnName name) {
        return name.key().matches("(ogc)?fid|oid|objectid|featureid");
    }

    /** GeoJSON's own id may be the planner's too, and is a row number only if it starts as one. */
    private static boolean numbersRows(HeadedTable table, int column) {
        List<String> cells = table.cells(column);
        ColumnName name = table.names.get(column);
        return isRowNumber(name)
                && cells.stream().allMatch(cell -> cell.matches("\\d+"))
                && (!name.key().equals("featureid") || cells.stream().limit(1).allMatch(cell -> cell.matches("[01]")));
    }

    /** ArcGIS gives every new Shapefile a column "Id" of zeros. */
    private static boolean isBlank(HeadedTable table, int column) {
        return table.sample.size() > 1
                && table.sample.stream().allMatch(row -> row.text(column).matches("0?"));
    }

    private static boolean isKey(HeadedTable table, int column) throws IOException {
        Set<String> seen = new HashSet<>();
        boolean[] distinct = {true};
        table.survey(row -> {
            String id = row.text(column);
            distinct[0] = HeadedTable.isLabelledTotal(row)
                    || (!id.isEmpty() && id.length() <= Limits.ID_LENGTH && seen.add(id));
            return distinct[0] && seen.size() <= Limits.TERMINALS;
        });
        return distinct[0];
    }

    /** The sets of references that the ids or names, as they are, account for in full. */
    static Set<Integer> covered(Layout layout, References references) throws IOException {
        return references.match(layout.table(), present(layout)).stream()
                .flatMap(References.Match::covered)
                .collect(Collectors.toSet());
    }

    private static List<Integer> present(Layout layout) {
        return List.of(layout.of(Field.ID), layout.of(layout.has(Field.NAME) ? Field.NAME : Field.ID));
    }

    /** With the column whose values the references name best. */
    static SiteLayout byReferences(SiteLayout sites, References references) throws IOException {
        Layout layout = sites.columns();
        HeadedTable table = layout.table();
        if (layout.isDecided(Field.ID)) {
            return sites;
        }
        List<Integer> tried = new ArrayList<>(present(layout));
        tried.add(Header.NO_COLUMN);
        layout.free().stream()
                .filter(column -> isRowNumber(table.names.get(column)) || !LinkEnds.isMeasure(table.names.get(column)))
                .limit(COLUMNS_TRIED)
                .forEach(tried::add);
        List<References.Match> matches = references.match(table, tried);
        int toBeat = Math.max(matches.get(0).score(), matches.get(1).score());
        References.Match best = null;
        for (References.Match match : matches.subList(2, matches.size())) {
            // One stray value in common is chance.
            if (!match.repeats && match.score() > Math.max(1, toBeat)) {
                best = match;
                toBeat = match.score();
            }
        }
        Integer first = references.firstRowNumber(matches.get(0).sites);
        if (first != null && 2 * matches.get(0).sites > toBeat) {
            String note =
                    "the links name no ids of this table, so their numbers were taken for its rows, counting from %s. If a column has those numbers, %s";
            return new SiteLayout(
                    layout.noting(Header.NO_COLUMN, note.formatted(first, table.advice(Field.ID))),
                    sites.single(),
                    first);
        }
        if (best == null) {
            return sites;
        }
        return sites.with(
                best.column == Header.NO_COLUMN
                        ? layout.without(Field.ID)
                        : layout.with(Field.ID, best.column)
                                .noting(
                                        best.column,
                                        "was taken for the id, since another table names its values. If it is not, "
                                                + table.advice(Field.ID)));
    }
}

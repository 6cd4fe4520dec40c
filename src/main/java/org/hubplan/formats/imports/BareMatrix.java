package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A matrix whose rows or columns have no ids, or only a running number, and so follow the order of the sites.
 *
 * @param table the matrix with ids along its top and side
 * @param side the sites that run down the side
 */
record BareMatrix(Table table, Field side) {

    /**
     * One way to read the grid.
     *
     * @param top 1 where its first row holds labels, else 0; likewise {@code left} for the first column
     */
    private record Way(Field side, int top, int left, List<String> down, List<String> across, boolean byOrder) {}

    /** The part of a table below its titles. */
    private record Grid(Row first, List<String> firstColumn, int width, int size) {}

    /** Whether the first rows hold nothing but costs, not even an empty corner. */
    static boolean isAllCosts(List<Row> head) {
        Row first = Header.firstWide(head);
        return !first.text(0).isEmpty()
                && head.stream()
                        .filter(row -> row.number() >= first.number())
                        .limit(Header.ROWS_SEARCHED)
                        .allMatch(row -> row.texts().stream().allMatch(Cells::isCost));
    }

    /** Null where the table has ids on both edges, or is no matrix of these sites. */
    static @Nullable BareMatrix of(
            HeadedTable asList, @Nullable Field chosenSide, SiteLookup terminals, SiteLookup concentrators, Notes notes)
            throws IOException {
        Table source = asList.source;
        List<Row> head = asList.head;
        Row first = Header.firstWide(head);
        List<Row> body = head.stream()
                .filter(row -> row.number() > first.number())
                .limit(Header.ROWS_SEARCHED)
                .toList();
        if (!body.stream().allMatch(row -> row.texts().stream().skip(1).allMatch(Cells::isCost))) {
            return null;
        }
        Grid grid = measure(source, first);
        if (isLabelled(grid, terminals, concentrators) || isLabelled(grid, concentrators, terminals)) {
            return null;
        }
        List<Way> readings = new ArrayList<>();
        if (chosenSide != Field.CONCENTRATOR) {
            fit(grid, Field.TERMINAL, terminals, concentrators).ifPresent(readings::add);
        }
        if (chosenSide != Field.TERMINAL) {
            fit(grid, Field.CONCENTRATOR, concentrators, terminals).ifPresent(readings::add);
        }
        if (readings.isEmpty()) {
            return ofAllPairs(source, head, grid, chosenSide, terminals, concentrators);
        }
        Way reading = readings.get(0);
        int start = head.indexOf(first) + reading.top();
        if (readings.size() > 1 && !MatrixLayout.isSymmetric(head.subList(start, head.size()), reading.left())) {
            throw new InvalidInputException(MatrixLayout.eitherWayRound(
                    source.note("is a square matrix without ids, which fits the sites either way round")));
        }
        if (reading.byOrder()) {
            notes.warn(source.note(
                    "lacks ids along an edge, so it was read in the order of the sites' tables, with a row for each "
                            + reading.side()));
        }
        return new BareMatrix(labelled(source, grid, reading), reading.side());
    }

    private static Grid measure(Table source, Row first) throws IOException {
        List<String> firstColumn = new ArrayList<>();
        int[] extent = {0, 0};
        source.read(row -> {
            if (row.number() >= first.number()) {
                firstColumn.add(row.text(0));
                extent[0] = Math.max(extent[0], row.width());
                extent[1] = Math.max(extent[1], row.size());
            }
            return firstColumn.size() <= Limits.TERMINALS + 1;
        });
        return new Grid(first, firstColumn, extent[0], extent[1]);
    }

    private static boolean isLabelled(Grid grid, SiteLookup down, SiteLookup across) {
        List<String> top = grid.first().texts().stream()
                .skip(1)
                .filter(text -> !text.isEmpty())
                .toList();
        return grid.first().size() >= grid.width()
                && areIds(top, across)
                && areIds(grid.firstColumn().subList(1, grid.firstColumn().size()), down)
                && !(Cells.isNumber(grid.first().text(0)) && grid.firstColumn().size() == down.listed.size());
    }

    private static boolean areIds(List<String> labels, SiteLookup sites) {
        return !labels.isEmpty()
                && labels.stream().allMatch(sites::knows)
                && labels.stream().distinct().count() == labels.size();
    }

    private static Optional<Way> fit(Grid grid, Field side, SiteLookup down, SiteLookup across) {
        int top = grid.firstColumn().size() - down.listed.size();
        int columns = across.listed.size();
        int left = grid.width() > columns
                        || (grid.size() > columns
                                && !grid.firstColumn().stream()
                                        .skip(Math.max(0, top))
                                        .allMatch(Cells::isCost))
                ? 1
                : 0;
        if (top < 0 || top > 1 || grid.width() > columns + 1 || grid.size() < columns + left) {
            return Optional.empty();
        }
        // R leaves out the corner, so that its first row is one cell short.
        int corner = grid.first().size() == columns ? 0 : left;
        List<String> topLabels = IntStream.range(corner, corner + columns)
                .mapToObj(grid.first()::text)
                .toList();
        List<String> sideLabels =
                grid.firstColumn().subList(top, grid.firstColumn().size());
        boolean idsAbove = top == 1 && areIds(topLabels, across);
        boolean idsBeside = left == 1 && areIds(sideLabels, down);
        boolean topFits =
                top == 0 ? topLabels.stream().allMatch(Cells::isCost) : idsAbove || areRunningNumbers(topLabels);
        boolean sideFits =
                left == 0 ? sideLabels.stream().allMatch(Cells::isCost) : idsBeside || areRunningNumbers(sideLabels);
        return topFits && sideFits
                ? Optional.of(new Way(
                        side,
                        top,
                        left,
                        idsBeside ? sideLabels : down.listed,
                        idsAbove ? topLabels : across.listed,
                        !idsAbove || !idsBeside))
                : Optional.empty();
    }

    /** As data frames label what has no name: 0, 1, 2 or V1, V2, V3. */
    private static boolean areRunningNumbers(List<String> labels) {
        String start = labels.get(0);
        if (!start.matches("(V|X|x|Column|Var)?[01]")) {
            return false;
        }
        String prefix = start.substring(0, start.length() - 1);
        int offset = start.endsWith("1") ? 1 : 0;
        return IntStream.range(0, labels.size()).allMatch(at -> labels.get(at).equals(prefix + (at + offset)));
    }

    /** A square of all sites against all, as routing programs write it. */
    private static @Nullable BareMatrix ofAllPairs(
            Table source,
            List<Row> head,
            Grid grid,
            @Nullable Field first,
            SiteLookup terminals,
            SiteLookup concentrators) {
        int rows = grid.firstColumn().size();
        int terminalCount = terminals.listed.size();
        int concentratorCount = concentrators.listed.size();
        if (!isAllCosts(head)
                || grid.first().texts().stream()
                        .skip(1)
                        .allMatch(text -> terminals.knows(text) || concentrators.knows(text))) {
            return null;
        }
        if (rows != grid.size() || rows != terminalCount + concentratorCount) {
            boolean mayBeList = grid.size() >= 3
                    && grid.size() <= 4
                    && grid.firstColumn().stream().anyMatch(text -> terminals.knows(text) || concentrators.knows(text));
            if (mayBeList) {
                return null;
            }
            throw new InvalidInputException(source.note(
                    "is a matrix of %s rows and %s columns without ids, but there are %s terminals and %s concentrators. Add the ids along its top and side, or give it alone with --links"
                            .formatted(rows, grid.size(), terminalCount, concentratorCount)));
        }
        if (first == null) {
            throw new InvalidInputException(
                    MatrixLayout.eitherWayRound(
                            source.note(
                                    "has a row and a column for every site, but does not show whether the terminals or the concentrators come first")));
        }
        boolean terminalsFirst = first == Field.TERMINAL;
        List<String> down = new ArrayList<>(terminals.listed);
        down.addAll(terminalsFirst ? terminalCount : 0, Collections.nCopies(concentratorCount, ""));
        Way reading = new Way(Field.TERMINAL, 0, terminalsFirst ? terminalCount : 0, down, concentrators.listed, true);
        return new BareMatrix(labelled(source, grid, reading), Field.TERMINAL);
    }

    /** A row whose label is empty is left out. */
    private static Table labelled(Table source, Grid grid, Way reading) {
        List<String> header = new ArrayList<>(List.of(""));
        header.addAll(reading.across());
        return new MadeTable(source.origin(), visitor -> {
            int[] place = {-reading.top()};
            if (visitor.test(Row.of(grid.first().number() - 1 + reading.top(), header))) {
                source.read(row -> {
                    if (row.number() < grid.first().number() || place[0]++ < 0) {
                        return true;
                    }
                    String label = reading.down().get(place[0] - 1);
                    return label.isEmpty()
                            || visitor.test(row.labelled(
                                    label, reading.left(), reading.across().size()));
                });
            }
        });
    }
}

package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.Reading;

/** Works out whether a table of links is a list or a matrix, and lays it out. */
final class LinkLayout {
    /** Enough for both ends to vary in a list that is sorted by one of them. */
    static final int ROWS_SAMPLED = 2000;

    private static final int NARROWEST_LIST = 3;

    private final SiteLookup terminals;
    private final SiteLookup concentrators;
    private final Notes notes;

    LinkLayout(SiteLookup terminals, SiteLookup concentrators, Notes notes) {
        this.terminals = terminals;
        this.concentrators = concentrators;
        this.notes = notes;
    }

    /** Whether the links seem to have demands of their own, so that the terminals need none. */
    static boolean mayHaveDemand(HeadedTable asList) {
        String chosen = asList.options.columns(TableKind.LINKS).get(Field.DEMAND);
        return chosen != null
                ? !chosen.isEmpty()
                : asList.names.stream().anyMatch(name -> Field.DEMAND.fit(name, TableKind.LINKS) != Fit.NONE);
    }

    static boolean isPlainlyList(HeadedTable asList) {
        return asList.options.columns(TableKind.LINKS).containsKey(Field.COST)
                || Header.knownNames(asList.header.row(), TableKind.LINKS, List.of()) >= NARROWEST_LIST;
    }

    /** @param asList the table under the header that a list would have */
    Layout of(HeadedTable asList, SitesOfLinks.Taken taken) throws IOException {
        ImportOptions options = asList.options;
        if (asList.source instanceof RouterTable router) {
            RouterTable.Matched matched =
                    router.match(terminals, concentrators, taken.tables().size() == 2, options, notes);
            Field sources = matched.sourceEnd();
            Layout layout = Headings.match(belowFirstRow(matched.table(), options), Set.of(), Set.of());
            // A router may give durations unasked, and a link costs its length wherever nothing else is said.
            return concluded((layout.has(Field.COST) ? layout.with(Field.COST, layout.of(Field.COST)) : layout)
                    .with(sources, RouterTable.SOURCE)
                    .with(sources.partner(), RouterTable.DESTINATION));
        }
        if (taken.side() != null || !isPlainlyList(asList)) {
            Field side = taken.side() != null ? taken.side() : options.matrixSide();
            BareMatrix bare = BareMatrix.of(asList, side, terminals, concentrators, notes);
            MatrixLayout matrix = new MatrixLayout(terminals, concentrators);
            if (bare != null) {
                return filled(matrix.of(belowFirstRow(bare.table(), options), bare.side()));
            }
            Optional<Header> header = matrix.findHeader(asList.head);
            if (header.isPresent()) {
                return filled(matrix.of(
                        new HeadedTable(TableKind.LINKS, asList.source, asList.head, header.get(), options), side));
            }
        }
        return asList.sample.isEmpty()
                ? filled(Layout.empty(asList, Set.of()))
                : oneOfTheLists(asList, taken.columns());
    }

    private static HeadedTable belowFirstRow(Table table, ImportOptions options) throws IOException {
        List<Row> head = table.head(ROWS_SAMPLED);
        return new HeadedTable(TableKind.LINKS, table, head, new Header(head.get(0)), options);
    }

    private static Layout filled(Layout layout) {
        return layout.table().sample.isEmpty()
                ? layout.failing(layout.table()
                        .atHeader("has a header, but no links below it. To cost links by distance, leave out --links"))
                : layout;
    }

    /** Of lists that stand side by side on a sheet, the one whose rows join the sites best. */
    private Layout oneOfTheLists(HeadedTable table, Set<Integer> taken) throws IOException {
        List<Set<Integer>> blocks = blocks(table);
        List<Layout> lists = new ArrayList<>();
        for (Set<Integer> block : blocks.size() > 1 ? blocks : List.<Set<Integer>>of()) {
            Set<Integer> others = IntStream.range(0, table.names.size())
                    .filter(column -> !block.contains(column) || taken.contains(column))
                    .boxed()
                    .collect(Collectors.toSet());
            Layout list = list(table, others);
            if (list.faults().isEmpty() && block.containsAll(List.of(list.of(Field.TERMINAL), list.of(Field.COST)))) {
                lists.add(list);
            }
        }
        double most = lists.stream().mapToDouble(this::shareJoined).max().orElse(0);
        lists.removeIf(list -> shareJoined(list) < most);
        if (lists.isEmpty()) {
            return list(table, taken);
        }
        Layout first = lists.get(0);
        return lists.size() == 1
                ? first.noting(
                        first.of(Field.COST),
                        "belongs to the list that joins the sites. The table beside it was not read")
                : first.failing(table.atHeader("holds several lists of links side by side")
                        .between(lists.stream()
                                .map(list -> Reading.of(
                                                "it is the one with the costs in column " + (list.of(Field.COST) + 1),
                                                "column",
                                                table.choice(Field.COST, list.of(Field.COST)))
                                        .and("column", table.choice(Field.TERMINAL, list.of(Field.TERMINAL))))
                                .toArray(Reading[]::new)));
    }

    /** The runs of columns between empty ones that are wide enough for a list. */
    private static List<Set<Integer>> blocks(HeadedTable table) {
        List<Set<Integer>> blocks = new ArrayList<>(List.of(new HashSet<>()));
        for (int column = 0; column < table.names.size(); column++) {
            if (table.header.row().text(column).isEmpty() && table.cells(column).isEmpty()) {
                blocks.add(new HashSet<>());
            } else {
                blocks.get(blocks.size() - 1).add(column);
            }
        }
        blocks.removeIf(block -> block.size() < NARROWEST_LIST);
        return blocks;
    }

    private double shareJoined(Layout list) {
        return list.table().sample.stream()
                .filter(row -> !row.text(list.of(Field.TERMINAL)).isEmpty())
                .mapToInt(row -> terminals.knows(row.text(list.of(Field.TERMINAL)))
                                && concentrators.knows(row.text(list.of(Field.CONCENTRATOR)))
                        ? 1
                        : 0)
                .average()
                .orElse(0);
    }

    private Layout list(HeadedTable table, Set<Integer> ignored) throws IOException {
        Layout layout = new LinkEnds(Headings.match(table, Set.of(), ignored), terminals, concentrators).find();
        return concluded(layout.has(Field.TERMINAL) && layout.has(Field.CONCENTRATOR) ? withOnlyCost(layout) : layout);
    }

    private static Layout concluded(Layout layout) {
        Layout whole = withLength(layout.concluded());
        return whole.faults().isEmpty()
                ? whole.requiring(Field.TERMINAL, "")
                        .requiring(Field.CONCENTRATOR, "")
                        .requiring(Field.COST, "")
                : whole;
    }

    /** A list needs a cost, so it is the one column of numbers that is left; in a graph's edge list, the weight. */
    static Layout withOnlyCost(Layout layout) {
        if (!layout.isOpen(Field.COST)) {
            return layout;
        }
        HeadedTable table = layout.table();
        List<Integer> left = layout.free().stream()
                .filter(column -> Cells.mostly(table.cells(column), Cells::isNumber)
                        && !(table.header.row().text(column).matches("(?i)|.*(id|index)|seq")
                                && Cells.countUp(table.cells(column))))
                .toList();
        if (left.isEmpty() && layout.name(Field.DEMAND).key().equals("weight") && !layout.isChosen(Field.DEMAND)) {
            return layout.without(Field.DEMAND)
                    .with(Field.COST, new Layout.Pick(layout.of(Field.DEMAND), Fit.HINT, List.of()));
        }
        return left.isEmpty()
                ? layout
                : layout.with(Field.COST, new Layout.Pick(left.get(0), Fit.HINT, left.subList(1, left.size())));
    }

    /** The one distance that stands beside the cost. */
    private static Layout withLength(Layout layout) {
        HeadedTable table = layout.table();
        List<Integer> distances = layout.free().stream()
                .filter(column -> CostHeading.measure(table.names.get(column)) == CostHeading.Measure.DISTANCE
                        && !table.cells(column).isEmpty()
                        && table.cells(column).stream().allMatch(Cells::isCost))
                .toList();
        return distances.size() == 1
                        && layout.isOpen(Field.LENGTH)
                        && layout.faults().isEmpty()
                ? layout.with(Field.LENGTH, distances.get(0))
                : layout;
    }
}

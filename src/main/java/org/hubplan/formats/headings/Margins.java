package org.hubplan.formats.headings;

import java.util.List;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.tables.Row;
import org.jspecify.annotations.Nullable;

/** The rows and columns around a matrix that hold demands, capacities or opening costs, as textbooks print them. */
public final class Margins {
    private Margins() {}

    /** The field that a label names; null for a site's label, such as "Demand 3" or "Supply A". */
    public static @Nullable Field fieldOf(String label) {
        ColumnName name = ColumnName.of(label);
        boolean numbered = name.stems().stream()
                .anyMatch(stem -> stem.length() == 1 || (Cells.isNumber(stem) && !Header.isYear(stem)));
        if (numbered && !name.key().matches("(demand|capacity)\\p{L}{2,}.*")) {
            return null;
        }
        Field best = null;
        Field.Fit bestFit = Field.Fit.NONE;
        for (Field field :
                List.of(Field.CAPACITY, Field.DEMAND, Field.OPENING_COST, Field.MAX_TERMINALS, Field.MIN_LOAD)) {
            Field.Fit fit = field.fit(name, field == Field.DEMAND ? TableKind.TERMINALS : TableKind.CONCENTRATORS);
            // A town may be called Homestead or Price, so a hint must be all of a label.
            boolean plain = fit != Field.Fit.HINT
                    || name.has("supply")
                    || name.has("availability")
                    || name.has("cost")
                    || name.has("population");
            if (plain && !bestFit.isAtLeast(fit) && !Field.namesSomethingElse(name)) {
                best = field;
                bestFit = fit;
            }
        }
        return best;
    }

    /** The sites that run down the side, by the margins, the corner or the nouns in the labels; null if none tells. */
    public static @Nullable Field sideByWords(Row header, List<Row> rows, int labels) {
        List<String> across = header.texts().stream().skip(labels + 1L).toList();
        List<String> down = rows.stream().map(row -> row.text(labels)).toList();
        long lead = margins(across) - margins(down);
        if (lead == 0) {
            // "Plant \ Market" names the rows first.
            lead = nouns(List.of(header.text(labels).split("[\\\\/]", -1)[0]));
        }
        if (lead == 0) {
            lead = nouns(down) - nouns(across);
        }
        return lead == 0 ? null : lead > 0 ? Field.TERMINAL : Field.CONCENTRATOR;
    }

    /** Above 0 where these labels are margins about terminals, and below where about concentrators. */
    private static long margins(List<String> labels) {
        return Long.signum(labels.stream()
                .map(Margins::fieldOf)
                .mapToLong(field -> field == null ? 0 : field == Field.DEMAND ? 1 : -1)
                .sum());
    }

    private static long nouns(List<String> labels) {
        return Long.signum(labels.stream()
                .limit(Header.ROWS_SEARCHED)
                .map(ColumnName::of)
                .mapToLong(name ->
                        (name.hasAny(Vocabulary.TERMINAL) ? 1 : 0) - (name.hasAny(Vocabulary.CONCENTRATOR) ? 1 : 0))
                .sum());
    }
}

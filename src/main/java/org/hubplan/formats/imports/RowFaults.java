package org.hubplan.formats.imports;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of a faulty row. It is an error, and the first of its kind says how to get past it; or the user
 * has asked to skip such rows, and they are counted in one warning.
 */
final class RowFaults {
    private static final int ROWS_NAMED = 10;

    /** @param what in the singular: a row, or a smaller part of the table */
    private record Kind(String reason, String what, boolean asked) {}

    private static final class Tally {
        final InputError first;
        final Set<Integer> rows = new LinkedHashSet<>();
        long count;

        Tally(InputError first) {
            this.first = first;
        }
    }

    private final ImportOptions options;
    private final Notes notes;
    private final Set<String> advised = new HashSet<>();
    private final Map<Kind, Tally> skipped = new LinkedHashMap<>();

    RowFaults(ImportOptions options, Notes notes) {
        this.options = options;
        this.notes = notes;
    }

    /**
     * @param otherWay a sentence with a better way on than skipping, or empty
     * @return whether the user has asked to skip it
     */
    boolean note(InputError fault, Skip reason, String what, String otherWay) {
        if (options.skips(reason)) {
            count(new Kind(reason.toString(), what, true), fault.row(), () -> fault);
            return true;
        }
        String advice = "%s. To leave out every such %s, give --skip %s"
                .formatted(otherWay.isEmpty() ? "" : ". " + otherWay, what, reason);
        notes.faults.add(advised.add(advice) ? fault.saying(fault.message() + advice) : fault);
        return false;
    }

    /** Counts what the table itself shows to be no data. */
    void leaveOut(String reason, String what, int row, Supplier<InputError> why) {
        count(new Kind(reason, what, false), row, why);
    }

    private void count(Kind kind, @Nullable Integer row, Supplier<InputError> why) {
        Tally tally = skipped.computeIfAbsent(kind, unused -> new Tally(why.get()));
        tally.count++;
        if (row != null && tally.rows.size() <= ROWS_NAMED) {
            tally.rows.add(row);
        }
    }

    /** Warns of all that was left out, and answers it for the table's report. */
    List<TableReport.LeftOut> conclude() {
        List<TableReport.LeftOut> leftOut = new ArrayList<>();
        skipped.forEach((kind, tally) -> {
            List<Integer> rows = tally.rows.stream().limit(ROWS_NAMED).toList();
            String all = tally.count == 1
                    ? "This %s was left out".formatted(kind.what())
                    : "%s such %ss were left out".formatted(Texts.count(tally.count), kind.what());
            String more = tally.rows.size() > ROWS_NAMED ? " and more" : "";
            String where = rows.size() < 2
                    ? ""
                    : rows.stream().map(String::valueOf).collect(Collectors.joining(", ", ": see rows ", more));
            notes.warn(tally.first.saying(
                    tally.first.message() + ". " + all + (kind.asked() ? ", as asked" : "") + where));
            leftOut.add(new TableReport.LeftOut(kind.reason(), kind.what(), tally.count, rows));
        });
        return leftOut;
    }
}

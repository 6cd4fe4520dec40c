package org.hubplan.formats.exports;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Joins the parts of split terminals again. Parts that a plan treats alike become one row under their terminal's id,
 * with their demands and costs summed and their number in a last column {@code parts}.
 */
final class PartSums {
    private static final Pattern SUMMED =
            Pattern.compile("(?s)demand(\\..*)?|cost(Before|After)?|length|(backupP|p)rice");

    private final List<String> header;
    private final ExportTable.Sink sink;
    private final Map<List<@Nullable Object>, Sum> sums = new LinkedHashMap<>();
    private @Nullable String whole;

    private record Sum(ExportTable.Place shape, @Nullable Object[] cells) {}

    private PartSums(List<String> header, ExportTable.Sink sink) {
        this.header = header;
        this.sink = sink;
    }

    /** The table itself, unless it has a row for each terminal of a network in which some were split. */
    static ExportTable of(Network network, ExportTable table) {
        if (!table.header().get(0).equals("terminal")
                || network.terminals().stream().allMatch(site -> site.partOf() == null)) {
            return table;
        }
        List<String> header =
                Stream.concat(table.header().stream(), Stream.of("parts")).toList();
        return new ExportTable(table.name(), table.role(), header, sink -> {
            PartSums sums = new PartSums(table.header(), sink);
            table.rows().writeTo(sums::add);
            sums.flush();
        });
    }

    private void add(ExportTable.Place shape, @Nullable Object... given) throws IOException {
        String partOf = shape.sites().get(0) instanceof Terminal terminal ? terminal.partOf() : null;
        if (partOf == null || !partOf.equals(whole)) {
            flush();
        }
        whole = partOf;
        @Nullable Object[] cells = Arrays.copyOf(given, header.size() + 1);
        cells[0] = partOf == null ? cells[0] : partOf;
        cells[header.size()] = 1;
        List<@Nullable Object> alike = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            alike.add(isSummed(column) ? null : cells[column]);
        }
        Sum earlier = sums.putIfAbsent(alike, new Sum(shape, cells));
        for (int column = 0; earlier != null && column < cells.length; column++) {
            if (isSummed(column)
                    && earlier.cells[column] instanceof Number one
                    && cells[column] instanceof Number other) {
                earlier.cells[column] = sum(one, other);
            }
        }
    }

    private boolean isSummed(int column) {
        return column == header.size() || SUMMED.matcher(header.get(column)).matches();
    }

    private static Number sum(Number one, Number other) {
        return one instanceof Integer
                ? Integer.valueOf(one.intValue() + other.intValue())
                : Decimals.tidy(decimal(one).add(decimal(other)));
    }

    private static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal decimal ? decimal : Decimals.of(number.doubleValue());
    }

    private void flush() throws IOException {
        for (Sum sum : sums.values()) {
            sink.row(sum.shape, sum.cells);
        }
        sums.clear();
    }
}

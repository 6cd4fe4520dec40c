package org.hubplan.formats.imports;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;

/** The columns of a terminal's demand in coming periods: {@code demand 2028}, or {@code forecast.NAME} for any name. */
final class Forecasts {
    private static final String PREFIX = TableKind.FORECAST;

    private Forecasts() {}

    /** The period that a field such as {@code forecast.2028} names, or empty. */
    static String periodIn(String field) {
        return field.regionMatches(true, 0, PREFIX, 0, PREFIX.length())
                ? field.substring(PREFIX.length()).strip()
                : "";
    }

    /** A single year without a plain demand beside it is that demand. Of several, the user says which is today's. */
    static Layout find(Layout start, boolean demandElsewhere) {
        HeadedTable table = start.table();
        Map<String, Integer> years = new TreeMap<>();
        Layout layout = start;
        for (int column = 0; column < table.names.size(); column++) {
            String period = periodIn(table.header.row().text(column));
            String year = yearOf(table.names.get(column));
            if (!period.isEmpty() && !table.isSkipped(column)) {
                layout = layout.recognising(PREFIX + period, column);
            } else if (!year.isEmpty() && !table.isSkipped(column)) {
                years.putIfAbsent(year, column);
            }
        }
        boolean hasDemand = start.isDecided(Field.DEMAND)
                || start.free().stream()
                        .anyMatch(column -> !years.containsValue(column)
                                && Headings.fit(table, Field.DEMAND, column).isAtLeast(Fit.SYNONYM));
        if (years.size() == 1 && (!hasDemand || years.containsValue(start.of(Field.DEMAND)))) {
            return layout;
        }
        for (Map.Entry<String, Integer> year : years.entrySet()) {
            layout = layout.recognising(PREFIX + year.getKey(), year.getValue());
        }
        if (years.isEmpty() || hasDemand || demandElsewhere) {
            return layout;
        }
        List<Integer> columns = List.copyOf(years.values());
        layout = layout.with(Field.DEMAND, columns.get(0));
        return table.options.assumes(Assumption.FIRST_YEAR) ? layout : layout.doubting(Field.DEMAND, columns);
    }

    private static String yearOf(ColumnName name) {
        List<String> words =
                Stream.concat(name.stems().stream(), Stream.of(name.unit())).toList();
        List<String> years = words.stream().filter(Header::isYear).toList();
        List<String> others = name.stems().stream()
                .filter(stem -> !Header.isYear(stem) && !stem.matches("in|for|forecast|year|[kmg]bps|[km]w"))
                .toList();
        boolean demand = others.isEmpty()
                ? name.has("forecast")
                : Field.DEMAND
                        .fit(ColumnName.of(String.join(" ", others)), TableKind.TERMINALS)
                        .isAtLeast(Fit.SYNONYM);
        return years.size() == 1 && demand ? years.get(0) : "";
    }
}

package org.hubplan.formats.imports;

import java.util.List;
import java.util.Map;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Table;

/**
 * How one table was read. To correct it, import again with {@code column} set to {@code TABLE.FIELD=HEADING}.
 *
 * @param layout {@code list}, {@code terminals-in-rows} or {@code concentrators-in-rows}; the last two are matrices
 * @param headerRow 0 for GeoJSON
 * @param columns the headings, up to the first 200; one that is empty or repeated is given as {@code #POSITION}
 * @param mapping each field that has a column, to that column's heading
 * @param sample the first rows as they stand in the file, a cell for each of the columns
 */
public record TableReport(
        TableKind table,
        Table.Origin origin,
        String layout,
        int headerRow,
        List<String> columns,
        Map<String, String> mapping,
        List<List<String>> sample,
        List<LeftOut> leftOut) {

    /**
     * Rows, or parts of them, that are not in the network.
     *
     * @param reason a value of the option {@code skip}; or {@code total} or {@code no-link}, which the table itself shows
     * @param what row, link, column or home
     * @param rows the first ten
     */
    public record LeftOut(String reason, String what, long count, List<Integer> rows) {}
}

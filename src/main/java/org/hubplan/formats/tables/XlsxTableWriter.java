package org.hubplan.formats.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A sheet per table. A table with more rows than a sheet holds goes on in "name (2)" and so on. */
final class XlsxTableWriter implements TableWriter {
    private static final int ROWS_IN_MEMORY = 1000;
    private static final int LONGEST_CELL = 32_767;

    private final Workbook workbook;
    private @Nullable Worksheet sheet;
    private String name = "";
    private List<String> header = List.of();
    private int part;
    private int row;

    XlsxTableWriter(OutputStream out) {
        workbook = new Workbook(out, "Hubplan", null);
    }

    @Override
    public void table(String name, List<String> header) throws IOException {
        this.name = name;
        this.header = header;
        part = 0;
        nextSheet();
    }

    private Worksheet nextSheet() throws IOException {
        if (sheet != null) {
            sheet.finish();
        }
        Worksheet next = workbook.newWorksheet(++part == 1 ? name : name + " (" + part + ")");
        next.freezePane(0, 1);
        for (int column = 0; column < header.size(); column++) {
            next.inlineString(0, column, text(header.get(column)));
            next.style(0, column).bold().set();
        }
        sheet = next;
        row = 1;
        return next;
    }

    @Override
    public void row(@Nullable Object... cells) throws IOException {
        Worksheet target = sheet == null || row == Worksheet.MAX_ROWS ? nextSheet() : sheet;
        for (int column = 0; column < cells.length; column++) {
            Object cell = cells[column];
            if (cell instanceof Number number) {
                target.value(row, column, number);
            } else if (cell != null) {
                // Inline, since shared strings would all stay in memory.
                target.inlineString(row, column, text(cell.toString()));
            }
        }
        if (++row % ROWS_IN_MEMORY == 0) {
            target.flush();
        }
    }

    private static String text(String text) {
        return XlsxText.escape(text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) : text);
    }

    @Override
    public void close() throws IOException {
        workbook.finish();
    }
}

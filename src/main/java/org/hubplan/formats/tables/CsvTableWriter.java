package org.hubplan.formats.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import org.hubplan.model.Decimals;
import org.jspecify.annotations.Nullable;

/** RFC 4180 in UTF-8, after a byte-order mark, without which Excel assumes a code page. */
final class CsvTableWriter implements TableWriter {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    // A spreadsheet that splits at semicolons or tabs must not find the start of a formula inside a cell.
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter csv;
    private boolean started;

    CsvTableWriter(OutputStream out) throws IOException {
        out.write(BYTE_ORDER_MARK);
        csv = CsvWriter.builder().quoteStrategy(OTHER_SEPARATORS).build(out);
    }

    @Override
    public void table(String name, List<String> header) throws IOException {
        if (started) {
            throw new IllegalStateException("A CSV file holds one table");
        }
        started = true;
        row(header.toArray());
    }

    @Override
    public void row(@Nullable Object... cells) throws IOException {
        String[] texts = new String[cells.length];
        for (int column = 0; column < cells.length; column++) {
            texts[column] = text(cells[column]);
        }
        try {
            csv.writeRecord(texts);
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof BigDecimal decimal) {
            return Decimals.text(decimal);
        }
        if (cell instanceof Double number) {
            return Decimals.text(number);
        }
        if (cell instanceof Number) {
            return cell.toString();
        }
        return cell == null ? "" : FormulaGuard.add(cell.toString());
    }

    @Override
    public void close() throws IOException {
        csv.flush();
    }
}

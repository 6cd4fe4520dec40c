package org.hubplan.formats.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/** Text whose cells are parted by commas, semicolons, tabs or bars. */
public final class CsvTable implements Table {
    /** The first wins a tie: commas also turn up inside the numbers and names of files parted by the others. */
    private static final String SEPARATORS = "\t;|,";

    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R", Pattern.CASE_INSENSITIVE);
    private static final int ROWS_TO_JUDGE = 50;
    private static final int LONGEST_CELL = 1 << 20;
    private static final int LONGEST_ROW = 1 << 24;

    private final TextFile text;
    private final char separator;

    private CsvTable(TextFile text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /**
     * @param separator null to tell it from the content
     * @param knownNames counts the cells of a row that are names of columns
     */
    public static CsvTable of(TextFile text, @Nullable Character separator, ToIntFunction<Row> knownNames)
            throws IOException {
        if (separator != null) {
            return new CsvTable(text, separator);
        }
        Matcher hint = EXCEL_HINT.matcher(text.head());
        if (hint.lookingAt() && hint.group(1).charAt(0) != '"') {
            return new CsvTable(text, hint.group(1).charAt(0));
        }
        CsvTable best = new CsvTable(text, ',');
        long bestScore = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            CsvTable table = new CsvTable(text, candidate);
            long score = table.score(knownNames);
            if (score > bestScore) {
                best = table;
                bestScore = score;
            }
        }
        return best;
    }

    /** A header of known names counts most, and then the rows that fall into columns. */
    private long score(ToIntFunction<Row> knownNames) throws IOException {
        List<Row> parted;
        try {
            parted = head(ROWS_TO_JUDGE).stream()
                    .filter(row -> row.width() > 1)
                    .toList();
        } catch (InvalidInputException unreadable) {
            // A broken quote is reported once the file is read; until then the first line must do.
            return text.head().lines().limit(1).anyMatch(line -> line.indexOf(separator) >= 0) ? 1 : 0;
        }
        int names = parted.stream().mapToInt(knownNames).max().orElse(0);
        return (names > 1 ? names : 0) * 1000L + parted.size();
    }

    @Override
    public Origin origin() {
        return new Origin(text.file().name(), null, "csv", text.charset().name(), String.valueOf(separator));
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        int line = 0;
        try (Reader in = text.open();
                CsvReader<CsvRecord> records = reader(in)) {
            for (CsvRecord record : records) {
                line = (int) record.getStartingLineNumber();
                Row row = row(line, record);
                if (row.width() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException broken) {
            throw text.file()
                    .fault(
                            line + 1,
                            "a quotation mark here is never closed, or a cell is longer than a million characters");
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    private CsvReader<CsvRecord> reader(Reader in) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(2 * LONGEST_CELL)
                .build(
                        CsvRecordHandler.builder()
                                .maxFields(Limits.TERMINALS + 100)
                                .maxFieldSize(LONGEST_CELL)
                                .maxRecordSize(LONGEST_ROW)
                                .build(),
                        in);
    }

    private static Row row(int line, CsvRecord record) {
        String[] cells = new String[record.getFieldCount()];
        for (int column = 0; column < cells.length; column++) {
            String cell = Row.clean(record.getField(column));
            // ="007" is how exports keep Excel from dropping the zeros.
            boolean wrapped = cell.length() > 3 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
            cells[column] = wrapped ? cell.substring(2, cell.length() - 1) : FormulaGuard.remove(cell);
        }
        return new Row(line, cells, null, null);
    }
}

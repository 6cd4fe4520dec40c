package org.hubplan.formats.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/** Text whose cells are parted by commas, semicolons, tabs, bars or runs of spaces. */
public final class CsvTable implements Table {
    /** The first wins a tie: commas also turn up inside the numbers and names of files parted by the others. */
    private static final String SEPARATORS = "\t;|,";

    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R", Pattern.CASE_INSENSITIVE);
    private static final char NO_QUOTE = '\uffff';
    private static final int ROWS_TO_JUDGE = 50;
    private static final int LONGEST_CELL = 1 << 20;
    private static final int LONGEST_ROW = 1 << 24;

    private final TextFile text;
    private final char separator;

    /** Whether any number of separators part two cells, as in columns that are lined up with spaces. */
    private final boolean aligned;

    private final boolean quoted;

    private CsvTable(TextFile text, char separator, boolean aligned, boolean quoted) {
        this.text = text;
        this.separator = separator;
        this.aligned = aligned;
        this.quoted = quoted;
    }

    /**
     * @param separator null to tell it from the content
     * @param quoted whether quotation marks enclose cells, and are not part of their text
     * @param knownNames counts the cells of a row that are names of columns
     */
    public static CsvTable of(
            TextFile text, @Nullable Character separator, boolean quoted, ToIntFunction<Row> knownNames)
            throws IOException {
        if (separator != null) {
            return new CsvTable(text, separator, false, quoted);
        }
        Matcher hint = EXCEL_HINT.matcher(text.head());
        if (hint.lookingAt() && hint.group(1).charAt(0) != '"') {
            return new CsvTable(text, hint.group(1).charAt(0), false, quoted);
        }
        CsvTable best = new CsvTable(text, ',', false, quoted);
        long bestScore = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            CsvTable table = new CsvTable(text, candidate, false, quoted);
            long score = table.score(knownNames);
            if (score > bestScore) {
                best = table;
                bestScore = score;
            }
        }
        CsvTable spaced = new CsvTable(text, ' ', true, quoted);
        return bestScore == 0 && spaced.isGridOfNumbers() ? spaced : best;
    }

    /** One column of names holds spaces too, but not as many in each row, with mostly numbers between them. */
    private boolean isGridOfNumbers() throws IOException {
        List<Row> rows;
        try {
            rows = head(ROWS_TO_JUDGE);
        } catch (InvalidInputException unreadable) {
            return false;
        }
        return rows.size() > 1
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> row.size() > 1
                                && row.size() == rows.get(1).size()
                                && row.size() - rows.get(0).size() <= 1
                                && 2 * numbersIn(row) > row.size());
    }

    private static long numbersIn(Row row) {
        return row.texts().stream()
                .filter(cell -> TypedNumber.of(cell).isNumber() || cell.matches("(?i)inf|nan?"))
                .count();
    }

    /** A header of known names counts most, and then the rows that fall into columns. */
    private long score(ToIntFunction<Row> knownNames) throws IOException {
        List<Row> parted;
        try {
            parted = head(ROWS_TO_JUDGE).stream().filter(row -> row.width() > 1).toList();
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
        int broken = read(quoted ? '"' : NO_QUOTE, 0, visitor);
        // Many programs write tabs without any quoting, so that a name may start with a quotation mark.
        if (broken > 0 && separator == '\t') {
            broken = read(NO_QUOTE, broken, visitor);
        }
        if (broken > 0) {
            String message =
                    "a cell starts with a quotation mark but does not end with one, or is longer than a million characters";
            throw new InvalidInputException(InputError.inFile(text.file().name(), broken, null, message)
                    .between(
                            Reading.of("quotation marks are part of the text", "assume", "plain-quotes"),
                            Reading.byMending("one is missing, add it")));
        }
    }

    /** @return the line at which the text cannot be parted into cells, or 0 */
    private int read(char quote, int firstLine, Predicate<Row> visitor) throws IOException {
        int nextLine = 1;
        try (Reader in = text.open();
                CsvReader<CsvRecord> records = reader(in, quote)) {
            for (CsvRecord record : records) {
                Row row = row(record);
                if (row.number() >= firstLine && row.width() > 0 && !visitor.test(row)) {
                    break;
                }
                nextLine = row.number() + 1 + lineBreaksIn(record);
            }
            return 0;
        } catch (CsvParseException broken) {
            return nextLine;
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    private static int lineBreaksIn(CsvRecord record) {
        int breaks = 0;
        for (int column = 0; column < record.getFieldCount(); column++) {
            String cell = record.getField(column);
            for (int at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) {
                breaks++;
            }
        }
        return breaks;
    }

    private CsvReader<CsvRecord> reader(Reader in, char quote) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .quoteCharacter(quote)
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

    private Row row(CsvRecord record) {
        String[] cells = new String[record.getFieldCount()];
        for (int column = 0; column < cells.length; column++) {
            String cell = Row.clean(record.getField(column));
            // ="007" is how exports keep Excel from dropping the zeros.
            boolean wrapped = cell.length() > 3 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
            cells[column] = wrapped ? cell.substring(2, cell.length() - 1) : FormulaGuard.remove(cell);
        }
        if (aligned) {
            cells = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
        }
        return new Row((int) record.getStartingLineNumber(), cells, null, null);
    }
}

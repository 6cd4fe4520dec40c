package org.hubplan.formats.tables;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file as tables. A formula counts as the value that was saved with it. */
public final class XlsxWorkbook implements Closeable {
    private static final Pattern ZEROS = Pattern.compile("0+(\\.0+)?");
    private static final Pattern DATE = Pattern.compile("(?i)(\\[[^]]*])?[dmy]{1,4}\\\\?[-/. ]+(\\\\ )?[dmy]{1,4}.*");
    private static final int LONGEST_NUMBER = 40;

    private final InputFile file;
    private final ReadableWorkbook workbook;

    private XlsxWorkbook(InputFile file, ReadableWorkbook workbook) {
        this.file = file;
        this.workbook = workbook;
    }

    public static XlsxWorkbook open(InputFile file, Room room) {
        try {
            boolean styled = XlsxGuard.check(file, room);
            ReadingOptions options = new ReadingOptions(styled, true);
            return new XlsxWorkbook(
                    file,
                    file.path() != null
                            ? new ReadableWorkbook(file.path().toFile(), options)
                            : new ReadableWorkbook(file.open(), options));
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IOException | RuntimeException broken) {
            throw damaged(file);
        }
    }

    /** The sheets that the user sees. */
    public List<Table> sheets() {
        return workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == null || sheet.getVisibility() == SheetVisibility.VISIBLE)
                .<Table>map(SheetTable::new)
                .toList();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    private static InvalidInputException damaged(InputFile file) {
        return file.fault(null, "is a damaged or cut-off workbook. Open it in a spreadsheet and save it again as xlsx");
    }

    private final class SheetTable implements Table {
        private final Sheet sheet;

        SheetTable(Sheet sheet) {
            this.sheet = sheet;
        }

        @Override
        public Origin origin() {
            return new Origin(file.name(), Texts.clean(sheet.getName()), "xlsx", null, null);
        }

        @Override
        public void read(Predicate<Row> visitor) {
            try (Stream<org.dhatim.fastexcel.reader.Row> stream = openStream()) {
                Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
                int number = 0;
                while (parsing(rows::hasNext)) {
                    int least = number + 1;
                    Row row = parsing(() -> row(rows.next(), least));
                    number = row.number();
                    if (row.width() > 0 && !visitor.test(row)) {
                        return;
                    }
                }
            }
        }

        private Stream<org.dhatim.fastexcel.reader.Row> openStream() {
            try {
                return sheet.openStream();
            } catch (IOException | RuntimeException broken) {
                throw damaged(file);
            }
        }

        /** The library meets broken XML with any kind of exception; the visitor's own must not be taken for those. */
        private <T> T parsing(Supplier<T> step) {
            try {
                return step.get();
            } catch (RuntimeException broken) {
                throw damaged(file);
            }
        }
    }

    /** @param least the number of a row that was saved without one */
    private static Row row(org.dhatim.fastexcel.reader.Row cells, int least) {
        String[] texts = new String[cells.getCellCount()];
        double[] numbers = new double[texts.length];
        Arrays.fill(numbers, Double.NaN);
        for (int column = 0; column < texts.length; column++) {
            Cell cell = cells.getCell(column);
            if (cell == null || !(cell.getValue() instanceof BigDecimal number)) {
                texts[column] = cell == null ? "" : text(cell);
            } else if (isDate(cell.getDataFormatString()) && Math.abs(number.doubleValue()) < 1e6) {
                // A spreadsheet turns a typed 1.5 into the first of May; its serial number must not pass for a demand.
                texts[column] = cell.asDate().toLocalDate().toString();
            } else {
                numbers[column] = number.doubleValue() + 0.0;
                texts[column] = shown(number, cell.getDataFormatString());
            }
        }
        return new Row(Math.max(least, cells.getRowNum()), texts, numbers, null);
    }

    private static String text(Cell cell) {
        if (cell.getValue() == null && cell.getFormula() != null) {
            // Either the formula came to "", or it was saved without a value and must not pass for an empty cell.
            return cell.getFormula().contains("\"\"") ? "" : "=" + cell.getFormula();
        }
        if (cell.getType() == CellType.ERROR && cell.getRawValue() != null) {
            return cell.getRawValue();
        }
        return Row.clean(XlsxText.unescape(cell.getText()));
    }

    private static boolean isDate(@Nullable String format) {
        return format != null && DATE.matcher(format).matches();
    }

    /** A number as an id: 7 in the format 000 is what the user knows as 007. */
    private static String shown(BigDecimal number, @Nullable String format) {
        String text = number.scale() == 0 ? number.toString() : Decimals.text(number.doubleValue());
        if (format == null
                || text.length() > LONGEST_NUMBER
                || !ZEROS.matcher(format).matches()
                || !text.matches("[\\d.]+")) {
            return text;
        }
        int point = format.indexOf('.');
        BigDecimal value = new BigDecimal(text);
        int decimals = Math.max(value.scale(), point < 0 ? 0 : format.length() - point - 1);
        String full = value.setScale(decimals, RoundingMode.UNNECESSARY).toPlainString();
        int whole = decimals == 0 ? full.length() : full.indexOf('.');
        return "0".repeat(Math.max(0, (point < 0 ? format.length() : point) - whole)) + full;
    }
}

package org.hubplan.formats.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one pass over a sheet into what its user sees there. */
final class SheetRows {
    private record Merge(CellRangeAddress range, Cell value) {}

    private final SheetLayout layout;
    private final Map<String, NumberFormat> formats = new HashMap<>();
    private final List<Merge> open = new ArrayList<>();
    private int nextMerge;
    private int number;

    SheetRows(SheetLayout layout) {
        this.layout = layout;
    }

    Row next(org.dhatim.fastexcel.reader.Row saved) {
        // A row may be saved without its number.
        number = Math.max(number + 1, saved.getRowNum());
        CellLooks looks = new CellLooks(saved.isHidden(), layout.hiddenColumns);
        @Nullable Cell[] cells = new Cell[saved.getCellCount()];
        Arrays.setAll(cells, saved::getCell);
        cells = withMerges(cells, looks);
        String[] texts = new String[cells.length];
        double[] numbers = new double[cells.length];
        Arrays.fill(numbers, Double.NaN);
        for (int column = 0; column < cells.length; column++) {
            Cell cell = cells[column];
            if (cell != null && isUncalculated(cell)) {
                texts[column] = "=" + cell.getFormula();
                looks.uncalculated.set(column);
                continue;
            }
            if (cell == null || !(cell.getValue() instanceof BigDecimal value)) {
                texts[column] = cell == null ? "" : text(cell);
                continue;
            }
            NumberFormat format = formats.computeIfAbsent(
                    Objects.requireNonNullElse(cell.getDataFormatString(), ""), NumberFormat::of);
            if (format.isDate() && Math.abs(value.doubleValue()) < 1e6) {
                // A spreadsheet turns a typed 1.5 into the first of May; its serial number must not pass for a demand.
                texts[column] = cell.asDate().toLocalDate().toString();
                looks.dates.set(column);
                continue;
            }
            numbers[column] = value.doubleValue() + 0.0;
            texts[column] = format.show(value);
            looks.powers.set(column, format.isPower());
            if (!format.unit().isEmpty()) {
                looks.units.put(column, format.unit());
            }
        }
        return new Row(number, texts, numbers, null, looks);
    }

    /**
     * A merged cell holds for every row that it spans, and a number for every column too. Text is not spread sideways,
     * or a title would look like a header. A row with nothing of its own is only the lower half of the row above.
     */
    private @Nullable Cell[] withMerges(@Nullable Cell[] own, CellLooks looks) {
        int row = number - 1;
        open.removeIf(merge -> merge.range().getLastRow() < row);
        for (; nextMerge < layout.merges.size() && layout.merges.get(nextMerge).getFirstRow() <= row; nextMerge++) {
            CellRangeAddress range = layout.merges.get(nextMerge);
            Cell value = range.getFirstColumn() < own.length ? own[range.getFirstColumn()] : null;
            if (range.getFirstRow() == row && value != null && !isEmpty(value) && overlapsNone(range)) {
                open.add(new Merge(range, value));
            }
        }
        if (open.isEmpty() || Arrays.stream(own).allMatch(SheetRows::isEmpty)) {
            return own;
        }
        int width = open.stream().mapToInt(SheetRows::end).max().orElse(0);
        @Nullable Cell[] cells = Arrays.copyOf(own, Math.max(own.length, width));
        for (Merge merge : open) {
            for (int column = merge.range().getFirstColumn(); column < end(merge); column++) {
                if (isEmpty(cells[column])) {
                    cells[column] = merge.value();
                    looks.merged.set(column);
                }
            }
        }
        return cells;
    }

    /** No spreadsheet saves merges that overlap, and without them a row costs no more than its width. */
    private boolean overlapsNone(CellRangeAddress range) {
        return open.stream()
                .map(Merge::range)
                .noneMatch(other -> other.getFirstColumn() <= range.getLastColumn()
                        && range.getFirstColumn() <= other.getLastColumn());
    }

    private static int end(Merge merge) {
        return 1
                + (merge.value().getValue() instanceof BigDecimal
                        ? Math.min(merge.range().getLastColumn(), SheetLayout.COLUMNS_IN_A_SHEET - 1)
                        : merge.range().getFirstColumn());
    }

    /** Programs that write formulas save no value, or save 0 and ask for a recalculation. A formula may also come to "". */
    private boolean isUncalculated(Cell cell) {
        return cell.getFormula() != null
                && (cell.getValue() == null
                        ? !cell.getFormula().contains("\"\"")
                        : layout.awaitsCalculation
                                && cell.getValue() instanceof BigDecimal value
                                && value.signum() == 0);
    }

    private static boolean isEmpty(@Nullable Cell cell) {
        return cell == null || (cell.getFormula() == null && text(cell).isEmpty());
    }

    private static String text(Cell cell) {
        if (cell.getType() == CellType.ERROR && cell.getRawValue() != null) {
            return cell.getRawValue();
        }
        return Row.clean(XlsxText.unescape(cell.getText()));
    }
}

package org.hubplan.formats.imports;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.tables.CsvTable;
import org.hubplan.formats.tables.GeoJsonTable;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.tables.XlsxWorkbook;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.jspecify.annotations.Nullable;

/** Opens the files of an import and finds each table in them. Workbooks stay open until this is closed. */
final class TableSources implements Closeable {
    private final ImportRequest request;
    private final ImportOptions options;
    private final Notes notes;
    private final List<XlsxWorkbook> workbooks = new ArrayList<>();
    private final Map<TableKind, Table> tables = new EnumMap<>(TableKind.class);
    private final Map<String, String> settings = new HashMap<>();

    TableSources(ImportRequest request, Notes notes) {
        this.request = request;
        this.options = request.options();
        this.notes = notes;
    }

    /** Notes the faults of every file before it gives up. */
    void open() throws IOException {
        for (TableKind kind : TableKind.values()) {
            InputFile file = request.fileOf(kind);
            if (file != null) {
                try {
                    tables.put(kind, openOne(file, kind));
                } catch (InvalidInputException unreadable) {
                    notes.addAll(unreadable, file.name());
                }
            }
        }
        if (request.file() != null) {
            openWhole(request.file());
        }
        Table terminals = tables.get(TableKind.TERMINALS);
        if (terminals != null) {
            try {
                takeSettings(terminals);
            } catch (InvalidInputException unreadable) {
                notes.addAll(unreadable, terminals.origin().label());
                tables.remove(TableKind.TERMINALS);
            }
        }
    }

    @Nullable
    Table table(TableKind kind) {
        return tables.get(kind);
    }

    /** As the user says, else as the file says, else after the file: north-terminals.csv gives "north". */
    String name() {
        InputFile file = request.file() != null ? request.file() : request.terminals();
        String stem = file == null ? "" : file.stem().replaceFirst("(?i)[-_ .]*terminals?$", "");
        return options.name != null
                ? options.name
                : settings.getOrDefault("networkName", stem.isEmpty() ? NetworkJson.DEFAULT_NAME : stem);
    }

    @Nullable
    Metric metric() {
        return options.metric != null
                ? options.metric
                : Metric.named(settings.getOrDefault("metric", "")).orElse(null);
    }

    private Table openOne(InputFile file, TableKind kind) throws IOException {
        return FileFormat.isWorkbook(file) ? sheets(file).require(kind, true) : openText(file);
    }

    private void openWhole(InputFile file) throws IOException {
        if (FileFormat.isWorkbook(file)) {
            openWorkbook(file);
            return;
        }
        Table table = openText(file);
        RoleTable.split(table).forEach(tables::putIfAbsent);
        if (!tables.containsKey(TableKind.TERMINALS) || !tables.containsKey(TableKind.CONCENTRATORS)) {
            throw file.fault(
                    null,
                    "holds one table, but a network needs terminals and concentrators. Give a file for each with"
                            + " --terminals and --concentrators, or add a column \"role\" that says terminal or"
                            + " concentrator");
        }
    }

    private void openWorkbook(InputFile file) throws IOException {
        XlsxWorkbook workbook = workbook(file);
        if (workbook.sheets().size() == 1) {
            RoleTable.split(workbook.sheets().get(0)).forEach(tables::putIfAbsent);
        }
        Sheets sheets = new Sheets(file, workbook.sheets(), options);
        for (TableKind kind : List.of(TableKind.CONCENTRATORS, TableKind.TERMINALS)) {
            if (request.fileOf(kind) == null && !tables.containsKey(kind)) {
                tables.put(kind, sheets.require(kind, false));
            }
        }
        if (workbook.sheets().size() > 1) {
            if (request.links() == null) {
                Optional<Table> links = sheets.find(TableKind.LINKS);
                if (links.isEmpty() && options.sheet(TableKind.LINKS) == null && lacksCoordinates()) {
                    links = sheets.takeLast();
                }
                links.ifPresent(sheet -> tables.put(TableKind.LINKS, sheet));
            }
            sheets.warnOfUnused(notes);
        }
    }

    private boolean lacksCoordinates() throws IOException {
        Table terminals = tables.get(TableKind.TERMINALS);
        if (terminals == null) {
            return false;
        }
        Columns columns = new SiteTable(TableKind.TERMINALS, terminals, options, metric(), true, new Notes()).columns;
        return !columns.has(Field.X) && !columns.has(Field.LAT);
    }

    /** An export keeps what belongs to the whole network in two columns of its terminals. */
    private void takeSettings(Table terminals) throws IOException {
        List<Row> head = HeadedTable.headOf(terminals, Header.ROWS_SEARCHED);
        Header header = Header.find(head, TableKind.TERMINALS, List.of());
        for (String setting : List.of("networkName", "metric")) {
            for (int column : header.columnsCalled(setting)) {
                head.stream()
                        .filter(row -> row.number() > header.row().number())
                        .map(row -> row.text(column))
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .ifPresent(text -> settings.put(setting, text));
            }
        }
    }

    private Sheets sheets(InputFile file) throws IOException {
        return new Sheets(file, workbook(file).sheets(), options);
    }

    private XlsxWorkbook workbook(InputFile file) {
        XlsxWorkbook workbook = XlsxWorkbook.open(file, notes.room);
        workbooks.add(workbook);
        return workbook;
    }

    private Table openText(InputFile file) throws IOException {
        TextFile text = TextFile.of(file, options.charset);
        notes.warn(text.doubt());
        FileFormat format = FileFormat.of(text);
        if (format == FileFormat.NETWORK_JSON) {
            throw file.fault(null, "is JSON, but not GeoJSON. A network's JSON is given alone, as the one file");
        }
        if (format != FileFormat.GEOJSON) {
            return CsvTable.of(text, options.separator, Header::knownNames);
        }
        GeoJsonTable layer = GeoJsonTable.of(text);
        if (layer.isProjected()) {
            notes.warn(InputError.inFile(
                    file.name(),
                    null,
                    null,
                    "is not in degrees but in %s, so its points were read as x and y in that system's unit"
                            .formatted(Texts.quote(layer.crs()))));
        }
        return layer;
    }

    @Override
    public void close() throws IOException {
        for (XlsxWorkbook workbook : workbooks) {
            workbook.close();
        }
    }
}

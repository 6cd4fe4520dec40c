package org.hubplan.formats.imports;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.preparation.Placement;
import org.hubplan.formats.tables.CsvTable;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.tables.XlsxWorkbook;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** Opens the files of an import and finds each table in them. Workbooks and layers stay open until this is closed. */
final class TableSources implements Closeable {
    private final ImportRequest request;
    private final ImportOptions options;
    private final Notes notes;
    private final LayerSources layers;
    private final List<XlsxWorkbook> workbooks = new ArrayList<>();
    private final Map<TableKind, Table> tables = new EnumMap<>(TableKind.class);
    private final Map<String, String> settings = new HashMap<>();
    private final Set<TableKind> exported = EnumSet.noneOf(TableKind.class);
    private SitesOfLinks.Taken taken = SitesOfLinks.Taken.NOTHING;

    TableSources(ImportRequest request, Notes notes) {
        this.request = request;
        this.options = request.options();
        this.notes = notes;
        this.layers = new LayerSources(request, notes);
    }

    /** Notes the faults of every file before it gives up. */
    void open() throws IOException {
        openTables();
        if (request.file() != null) {
            openWhole(request.file());
        }
        takeSitesFromLinks();
        Table terminals = tables.get(TableKind.TERMINALS);
        if (terminals != null && notes.attempt(terminals.origin().label(), () -> takeSettings(terminals)) == null) {
            tables.remove(TableKind.TERMINALS);
        }
        if (options.preparation.candidates()
                && (request.concentrators() != null || tables.containsKey(TableKind.CONCENTRATORS))) {
            throw Candidates.besideConcentrators();
        }
        if (options.preparation.makesCandidates() && options.capacity == null && !tables.containsKey(TableKind.SIZES)) {
            throw Candidates.withoutCapacity();
        }
    }

    /** Only the files that hold one table each. */
    void openTables() throws IOException {
        for (TableKind kind : TableKind.values()) {
            InputFile file = request.fileOf(kind);
            if (file != null) {
                notes.attempt(file.name(), () -> tables.put(kind, openOne(file, kind)));
            }
        }
    }

    /** Links name every site, so they can stand in for the tables of sites that were not given. */
    private void takeSitesFromLinks() throws IOException {
        Table links = tables.get(TableKind.LINKS);
        boolean hasConcentrators = tables.containsKey(TableKind.CONCENTRATORS) || options.preparation.candidates();
        if (links != null && notes.faults.isEmpty() && !(tables.containsKey(TableKind.TERMINALS) && hasConcentrators)) {
            taken = Objects.requireNonNullElse(
                    notes.attempt(
                            links.origin().label(), () -> new SitesOfLinks(links, options, notes).complete(tables)),
                    taken);
            tables.putAll(taken.tables());
        }
    }

    /** The tables of sites that were made from the links. */
    SitesOfLinks.Taken taken() {
        return taken;
    }

    /** Whether Hubplan wrote this table, or there is none of its kind beside terminals that it wrote. */
    boolean isExport(TableKind kind) {
        return exported.contains(kind);
    }

    /** Whether a table's x and y are in a known system, so that they can stand beside degrees. */
    boolean namesProjection() {
        return Stream.of(systemOf(TableKind.TERMINALS), systemOf(TableKind.CONCENTRATORS))
                .anyMatch(system ->
                        system != null && (!system.isGeographic() || system == options.preparation.defaultSystem()));
    }

    /** The network of these sites, in one coordinate system. */
    Network network(TableReader.Tables read) {
        List<Terminal> terminals = read.terminals().all();
        List<Concentrator> concentrators = read.concentrators();
        LinkTable links = read.links() == null ? null : read.links().table();
        String nearest = settings.getOrDefault("networkNearest", "");
        if (links != null && nearest.matches("[1-9]\\d{0,4}")) {
            links = links.amongTheNearest(Integer.parseInt(nearest));
        }
        Network network = new Placement(chosenMetric(), notes::warn)
                .network(
                        name(),
                        new Placement.Sites<>(labelOf(TableKind.TERMINALS), terminals, systemOf(TableKind.TERMINALS)),
                        new Placement.Sites<>(
                                labelOf(TableKind.CONCENTRATORS), concentrators, systemOf(TableKind.CONCENTRATORS)),
                        links,
                        read.uplinks())
                .withUnits(new Units(
                        settings.get("networkCostUnit"),
                        settings.get("networkLoadUnit"),
                        settings.get("networkLinkUnit")));
        RouteLayer routes = layers.exportedRoutes();
        return routes == null || (links == null && !routes.hasTrenches()) ? network : network.withRoutes(routes);
    }

    @Nullable
    CoordinateSystem systemOf(TableKind kind) {
        TableKind source =
                options.preparation.makesCandidates() && !tables.containsKey(kind) ? TableKind.TERMINALS : kind;
        CoordinateSystem named = layers.systemOf(source, tables.get(source));
        // Only an export's own column counts: a planner's "CRS" may hold anything.
        String exported = settings.containsKey("networkName") ? settings.get("crs") : null;
        return named == null && exported != null ? CoordinateSystem.of(exported) : named;
    }

    private String labelOf(TableKind kind) {
        Table table = tables.get(kind);
        return table == null ? kind.toString() : table.origin().label();
    }

    @Nullable
    Table table(TableKind kind) {
        return tables.get(kind);
    }

    /** As the user says, else as the file says, else after the file: north-terminals.csv gives "north". */
    String name() {
        InputFile file = request.file() != null
                ? request.file()
                : request.terminals() != null ? request.terminals() : request.links();
        String stem = file == null ? "" : file.stem().replaceFirst("(?i)[-_ .]*terminals?$", "");
        return options.name != null
                ? options.name
                : settings.getOrDefault("networkName", stem.isEmpty() ? NetworkJson.DEFAULT_NAME : stem);
    }

    /** The metric by which columns are chosen. Projected x and y are read as such, and brought to degrees later. */
    @Nullable
    Metric metric() {
        return chosenMetric() == Metric.GEODESIC && namesProjection() ? null : chosenMetric();
    }

    private @Nullable Metric chosenMetric() {
        return options.metric != null
                ? options.metric
                : Metric.named(settings.getOrDefault("metric", "")).orElse(null);
    }

    private Table openOne(InputFile file, TableKind kind) throws IOException {
        if (layers.reads(file)) {
            List<Table> found = layers.tablesFor(file, kind);
            return found.size() == 1 && options.sheet(kind) == null
                    ? found.get(0)
                    : new Sheets(file, found, options).require(kind, true);
        }
        return FileFormat.isWorkbook(file) ? sheets(file).require(kind, true) : openText(file, kind == TableKind.LINKS);
    }

    /** The tables of data in a file, whatever they are; none for a whole network as JSON or in OR-Library's form. */
    List<Table> tablesIn(InputFile file) throws IOException {
        if (layers.reads(file)) {
            return layers.tablesFor(file, TableKind.LINKS);
        }
        if (FileFormat.isWorkbook(file)) {
            return new Sheets(file, workbook(file).sheets(), options).unused();
        }
        return FileFormat.of(TextFile.of(file, options.charset)) == FileFormat.OR_LIBRARY
                ? List.of()
                : List.of(openText(file, true));
    }

    private void openWhole(InputFile file) throws IOException {
        boolean gis = layers.reads(file);
        if (!gis && FileFormat.isWorkbook(file)) {
            openSheets(file, workbook(file).sheets());
            return;
        }
        List<Table> found = gis ? layers.tablesOfWhole(file) : List.of(openText(file, false));
        if (found.size() != 1) {
            openSheets(file, found);
            return;
        }
        splitByRole(found.get(0));
        if (options.preparation.makesCandidates()) {
            tables.putIfAbsent(TableKind.TERMINALS, found.get(0));
        } else if ((!tables.containsKey(TableKind.TERMINALS) || !tables.containsKey(TableKind.CONCENTRATORS))
                && !takeAsLinks(found.get(0))) {
            throw file.fault(
                    null,
                    "holds one table, but a network needs terminals and concentrators. Give a file for each with"
                            + " --terminals and --concentrators, or add a column \"role\" that says terminal or"
                            + " concentrator. Give a matrix of costs with --links; to choose sites among these, give --candidates terminals");
        }
    }

    private void splitByRole(Table table) throws IOException {
        Map<TableKind, Table> parts = RoleTable.split(table, options, notes);
        if (ExportedPlan.isAssignments(table)) {
            // A plan's lines are the links that it uses, not all that there are.
            parts.keySet().removeAll(List.of(TableKind.LINKS, TableKind.UPLINKS));
        }
        parts.forEach(tables::putIfAbsent);
    }

    /** Whether the one table of the one file is a matrix or a list of links, and was taken as that. */
    private boolean takeAsLinks(Table table) throws IOException {
        boolean links = !tables.containsKey(TableKind.LINKS)
                && tables.values().stream().noneMatch(RoleTable.class::isInstance)
                && !table.head(1).isEmpty()
                && !ExportedPlan.isAssignments(table)
                && new SitesOfLinks(table, options, notes).arePlain();
        if (links) {
            tables.put(TableKind.LINKS, table);
        }
        return links;
    }

    /** @param all the sheets of a workbook, or the layers of a GIS file */
    private void openSheets(InputFile file, List<Table> all) throws IOException {
        boolean greenField = options.preparation.makesCandidates();
        if (all.size() == 1) {
            splitByRole(all.get(0));
            if (!greenField && takeAsLinks(all.get(0))) {
                return;
            }
        }
        Sheets sheets = new Sheets(file, all, options);
        for (TableKind kind : List.of(TableKind.SIZES, TableKind.UPLINKS)) {
            if (request.fileOf(kind) == null && all.size() > 1 && !(kind == TableKind.UPLINKS && sheets.holdPlan())) {
                sheets.find(kind).ifPresent(sheet -> tables.put(kind, sheet));
            }
        }
        if (sheets.holdPlan()) {
            sheets.takePlan().forEach(tables::putIfAbsent);
            return;
        }
        for (TableKind kind : List.of(TableKind.CONCENTRATORS, TableKind.TERMINALS)) {
            if (greenField && kind == TableKind.CONCENTRATORS) {
                sheets.find(kind).filter(sheet -> all.size() > 1).ifPresent(sheet -> tables.put(kind, sheet));
            } else if (request.fileOf(kind) == null && !tables.containsKey(kind)) {
                tables.put(kind, sheets.require(kind, greenField));
            }
        }
        Table terminals = tables.get(TableKind.TERMINALS);
        // The other layers of a plan's map draw the links that it uses, not all that there are.
        boolean plan = request.terminals() == null
                && terminals != null
                && ExportedPlan.isAssignments(terminals)
                && options.sheet(TableKind.LINKS) == null;
        if (all.size() > 1 && !plan) {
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
        return terminals != null
                && !SiteLayout.of(TableKind.TERMINALS, terminals, options, metric(), true)
                        .hasPositions();
    }

    /** An export keeps what belongs to the whole network in columns of its terminals. */
    private Map<String, String> takeSettings(Table terminals) throws IOException {
        List<Row> head = HeadedTable.headOf(terminals, Header.ROWS_SEARCHED);
        Header header = Header.find(head, TableKind.TERMINALS, List.of());
        for (String setting : List.of(
                "networkName",
                "metric",
                "crs",
                "networkCostUnit",
                "networkLoadUnit",
                "networkLinkUnit",
                "networkNearest")) {
            for (int column : header.columnsCalled(setting)) {
                head.stream()
                        .filter(row -> row.number() > header.row().number())
                        .map(row -> row.text(column))
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .ifPresent(text -> settings.put(setting, text));
            }
        }
        boolean plan = ExportedPlan.isAssignments(header);
        for (TableKind kind : plan || settings.containsKey("networkName") ? TableKind.values() : new TableKind[0]) {
            Table table = tables.get(kind);
            if (table == null
                    || kind == TableKind.TERMINALS
                    || table.origin().file().equals(terminals.origin().file())
                    || table.head(1).stream()
                            .anyMatch(row -> row.texts()
                                    .containsAll(
                                            kind == TableKind.LINKS
                                                    ? List.of("terminal", "concentrator", "cost", "demand")
                                                    : List.of("name", "capacity", "openingCost")))) {
                exported.add(kind);
            }
        }
        return settings;
    }

    private Sheets sheets(InputFile file) throws IOException {
        return new Sheets(file, workbook(file).sheets(), options);
    }

    private XlsxWorkbook workbook(InputFile file) {
        XlsxWorkbook workbook = XlsxWorkbook.open(file, notes.room);
        workbooks.add(workbook);
        return workbook;
    }

    private Table openText(InputFile file, boolean mayBeLinks) throws IOException {
        TextFile text = TextFile.of(file, options.charset);
        notes.warn(text.doubt());
        FileFormat format = FileFormat.of(text);
        if (format == FileFormat.NETWORK_JSON && mayBeLinks) {
            return new RouterTable(text, notes.room);
        }
        if (format == FileFormat.NETWORK_JSON) {
            throw file.fault(null, "is JSON, but not GeoJSON. A network's JSON is given alone, as the one file");
        }
        return CsvTable.of(text, options.separator, !options.assumes(Assumption.PLAIN_QUOTES), Header::knownNames);
    }

    @Override
    public void close() throws IOException {
        for (XlsxWorkbook workbook : workbooks) {
            workbook.close();
        }
        layers.close();
    }
}

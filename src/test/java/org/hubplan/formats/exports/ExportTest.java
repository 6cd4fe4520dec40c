package org.hubplan.formats.exports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.imports.Upload;
import org.hubplan.model.Concentrator;
import org.hubplan.model.EveryRule;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Result;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
    private static final List<String> AWKWARD = List.of(
            "=1+1",
            "+49",
            "-",
            "@x",
            "'=kept",
            "'plain",
            "007",
            "7",
            "1e3",
            "a,b;c\td",
            "say \"hi\"",
            "two\r\nlines",
            "_x000D_",
            "bell\7ring",
            "# 1",
            "Total",
            "काठमाण्डौ 👩‍🎨",
            "<b>&amp;",
            "=\"007\"",
            "n/a");

    private static final Network SMALL = new Network(
            "north",
            null,
            List.of(
                    Terminal.of("T1", new Position.Geographic(-17, 179.5), 2.0)
                            .withName("=1+1")
                            .withCurrent("C2"),
                    Terminal.of("T2", new Position.Geographic(-18, 178), 3.0).withCurrent("C2")),
            List.of(
                    Concentrator.builder("C1")
                            .name("East")
                            .position(new Position.Geographic(-19, -179.5))
                            .capacity(8)
                            .build(),
                    Concentrator.of("C2", new Position.Geographic(-18, 178.5), 10, 0)),
            new LinkTable.Builder()
                    .add(0, 0, 1.5, null)
                    .add(0, 1, 9, null)
                    .add(1, 1, 2, null)
                    .build(2));

    private static byte[] bytes(Export export) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export.content().writeTo(out);
        return out.toByteArray();
    }

    private static Network roundTrip(Network network, ExportFormat format) throws IOException {
        return new Upload()
                .with("file", bytes(NetworkExport.of(network, format, null)))
                .network();
    }

    private static PlanExport plan() {
        Scenario scenario = new Scenario(
                SMALL,
                Rules.builder()
                        .set(Rule.DEMAND_FACTOR, 2.0)
                        .set(Rule.RESERVE_PERCENT, 10.0)
                        .set(Rule.MOVE_COST, 1.0)
                        .build());
        SolverSettings greedy =
                SolverSettings.builder().algorithm(Algorithm.GREEDY).build();
        Result result = Solver.solve(new SolveRequest(scenario, greedy, AlternativesSettings.NONE));
        return new PlanExport(scenario, result.summary(), result.alternatives().get(0));
    }

    private static List<String> lines(Export export) throws IOException {
        return new String(bytes(export), UTF_8).substring(1).lines().toList();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"KML", "MPS", "LP"},
            mode = EnumSource.Mode.EXCLUDE)
    void resourcesLimitsAndSizesImportBackEqual(ExportFormat format) throws IOException {
        Network telecom = new Upload()
                .with("file", Files.readAllBytes(Path.of("examples/eastvale.json")))
                .network();
        assertThat(roundTrip(telecom, format)).isEqualTo(telecom);
        if (!format.isMap() || EveryRule.NETWORK.metric() != null) {
            assertThat(roundTrip(EveryRule.NETWORK, format)).isEqualTo(EveryRule.NETWORK);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"XLSX", "GEOJSON", "GPKG"})
    void aPlanImportsBackWithItsNewHomesAsTodays(ExportFormat format) throws IOException {
        Upload upload = new Upload().with("file", bytes(plan().as(format, null)));
        assertThat(upload.network().terminals()).extracting(Terminal::current).containsExactly("C1", "C2");
        assertThat(upload.network().links()).isNull();
        assertThat(upload.warnings()).contains("exported plan");
    }

    @Test
    void aPlansAssignmentsGiveTheNewHomesOrTheOld() throws IOException {
        Upload upload = new Upload()
                .with("terminals", bytes(plan().as(ExportFormat.CSV, null)))
                .with("concentrators", bytes(NetworkExport.of(SMALL, ExportFormat.CSV, TableKind.CONCENTRATORS)));
        assertThat(upload.network().terminals()).extracting(Terminal::current).containsExactly("C1", "C2");
        assertThat(upload.option("column", "terminals.current=current")
                        .network()
                        .terminals())
                .extracting(Terminal::current)
                .containsExactly("C2", "C2");
    }

    @ParameterizedTest
    @EnumSource(
            names = {"KML", "MPS", "LP"},
            mode = EnumSource.Mode.EXCLUDE)
    void randomNetworksImportBackEqual(ExportFormat format) throws IOException {
        for (long seed = 0; seed < 40; seed++) {
            Network network = RandomScenarios.of(seed).network();
            if (!format.isMap() || network.metric() != null) {
                assertThat(roundTrip(network, format)).as("seed %d", seed).isEqualTo(network);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {"KML", "MPS", "LP"},
            mode = EnumSource.Mode.EXCLUDE)
    void awkwardTextAndNumbersImportBackEqual(ExportFormat format) throws IOException {
        Position place = new Position.Planar(-1.234, 0.1 + 0.2);
        Network network = new Network(
                "=north",
                Metric.EUCLIDEAN_ROUNDED,
                AWKWARD.stream()
                        .map(text ->
                                Terminal.of(text, place, 1e-13).withName(text).withCurrent(text))
                        .toList(),
                AWKWARD.stream()
                        .map(text -> Concentrator.builder(text)
                                .name(text)
                                .position(place)
                                .capacity(999_999_999_999_999.0)
                                .openingCost(1.234)
                                .build())
                        .toList(),
                null);
        assertThat(roundTrip(network, format)).isEqualTo(network);
    }

    @Test
    void aNetworkInDegreesImportsBackEqualFromKml() throws IOException {
        assertThat(roundTrip(SMALL, ExportFormat.KML)).isEqualTo(SMALL);
    }

    @Test
    void tablesExportedApartImportBackEqual() throws IOException {
        Upload upload = new Upload();
        for (TableKind table : EnumSet.range(TableKind.TERMINALS, TableKind.SIZES)) {
            upload.with(table.toString(), bytes(NetworkExport.of(SMALL, ExportFormat.CSV, table)));
        }
        assertThat(upload.network()).isEqualTo(SMALL);
    }

    @Test
    void aPlanAsCsv() throws IOException {
        assertThat(lines(plan().as(ExportFormat.CSV, null)))
                .containsExactly(
                        "terminal,concentrator,cost,demand,terminalName,concentratorName,current,lat,lon",
                        "T1,C1,1.5,4,'=1+1,East,C2,-17,179.5",
                        "T2,C2,2,6,,,C2,-18,178");
        assertThat(lines(plan().as(ExportFormat.CSV, PlanTable.LOADS))).contains("C1,4,8,7.2,50,1,East,-19,-179.5");
        assertThat(lines(plan().as(ExportFormat.CSV, PlanTable.SUMMARY)))
                .contains("cost,4.5", "todayCost,11", "saving,6.5", "moves,1");
    }

    @Test
    void movesAreFromTodayOrFromAnotherPlan() throws IOException {
        assertThat(lines(plan().as(ExportFormat.CSV, PlanTable.MOVES)))
                .hasSize(2)
                .endsWith("T1,C2,C1,4,9,1.5,'=1+1,,East,1,1,,");
        assertThat(lines(plan().movesFrom(Map.of("T1", "C1", "T2", "gone")).as(ExportFormat.CSV, PlanTable.MOVES)))
                .hasSize(2)
                .endsWith("T2,gone,C2,6,,2,,,,1,1,,");
    }

    @Test
    void aFormulaStaysTextInAWorkbook() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes(plan().as(ExportFormat.XLSX, null))))) {
            assertThat(book.getSheets().map(Sheet::getName))
                    .containsExactly("assignments", "loads", "moves", "summary", "bill");
            Cell name = book.getFirstSheet().read().get(1).getCell(4);
            assertThat(name.getType()).isEqualTo(CellType.STRING);
            assertThat(name.getText()).isEqualTo("=1+1");
        }
    }

    @Test
    void geoJsonHasLongitudeFirstAndIsCutAtTheAntimeridian() throws IOException {
        JsonNode features = new ObjectMapper()
                .readTree(bytes(plan().as(ExportFormat.GEOJSON, null)))
                .get("features");
        assertThat(features.findValuesAsText("role"))
                .containsExactly("link", "link", "terminal", "terminal", "concentrator", "concentrator");
        assertThat(features.at("/0/geometry/coordinates"))
                .hasToString("[[[179.5,-17],[180,-18]],[[-180,-18],[-179.5,-19]]]");
        assertThat(features.at("/1/geometry/coordinates")).hasToString("[[178,-18],[178.5,-18]]");
    }

    @Test
    void whatAFormatCannotHoldIsRefusedBeforeWriting() {
        assertThatThrownBy(() -> plan().as(ExportFormat.GEOJSON, PlanTable.SUMMARY))
                .hasMessageStartingWith("table:");
        assertThatThrownBy(() -> NetworkExport.of(SMALL, ExportFormat.JSON, TableKind.LINKS))
                .hasMessageStartingWith("table:");
    }

    @Test
    void aFileNameHoldsNothingButWords() {
        assertThat(NetworkExport.of(SMALL.withName("../\"Köln\"\r\nX: y"), ExportFormat.CSV, null)
                        .fileName())
                .isEqualTo("Köln-X-y.csv");
    }
}

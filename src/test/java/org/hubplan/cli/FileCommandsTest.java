package org.hubplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.testing.Hubplan.Finished;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that need no server. */
class FileCommandsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTables() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "id,x,y,people,current\nA,0,3,2,far\nB,0,4,2,near\n");
        Files.writeString(folder.resolve("c.csv"), "id,x,y\nnear,0,0\nfar,0,10\n");
    }

    /** A word that starts with ~ is a file in the test's folder. */
    private Finished run(String line) {
        String[] arguments = Arrays.stream(line.split(" "))
                .map(word ->
                        word.startsWith("~") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        try {
            System.setOut(new PrintStream(out));
            System.setErr(new PrintStream(err));
            return new Finished(
                    HubplanCommand.commandLine().execute(arguments), out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    private Finished solve(String flags) {
        return run("solve --terminals ~t.csv --concentrators ~c.csv --column terminals.demand=people " + flags);
    }

    @Test
    void withoutAPlanTheBestPartialOneIsOffered() throws IOException {
        Files.writeString(folder.resolve("r.json"), "{\"closed\": [\"far\"]}");

        assertThat(solve("--capacity 2 --rules ~r.json").out()).contains("add --allow-unserved");
        assertThat(solve("--capacity 2 --rules ~r.json --allow-unserved").out())
                .contains("costs 3. None serves more demand", "leaves a demand of 2 unserved: B.");
    }

    @Test
    void aDryRunShowsOneTableBeforeTheOtherIsGiven() {
        Finished shown = run("solve --terminals ~t.csv --column terminals.demand=people --dry-run");

        assertThat(shown.out()).containsPattern("demand +from \"people\"");
        assertThat(shown.err()).contains("concentrators: is missing");
        assertThat(shown.status()).isEqualTo(2);
    }

    @Test
    void jsonHasTheResultAndNothingElse() {
        Finished solved = solve("--capacity 3 --json --progress");
        JsonPath result = JsonPath.from(solved.out());
        assertThat(solved.status()).isZero();
        assertThat(result.getString("outcome")).isEqualTo("optimal");
        assertThat(result.getList("alternatives.cost")).containsExactly(9, 11);
        assertThat(result.getMap("alternatives[0].assignment")).isEqualTo(Map.of("A", "near", "B", "far"));
        assertThat(result.getMap("alternatives[0].loads")).isEqualTo(Map.of("near", 2, "far", 2));
        assertThat(result.getList("alternatives[0].moveList.to")).containsExactly("near", "far");
        assertThat(result.getMap("")).containsEntry("diagnosis", null);
    }

    @Test
    void theSummaryGivesCostAndSaving() {
        assertThat(solve("--capacity 3").out())
                .contains("Optimal: the best plan costs 9", "Today's homing costs 11. Rank 1 saves 2 (18.2%)")
                .contains("No further plan exists");
    }

    @Test
    void rulesAndExportsAreHonoured() throws IOException {
        Files.writeString(folder.resolve("rules.json"), "{\"moveCost\": 5}");
        assertThat(solve("--capacity 3 --rules ~rules.json --rank 2 --export-moves ~moves.csv")
                        .out())
                .contains("costs 11");
        assertThat(Files.readString(folder.resolve("moves.csv"))).contains("A,far,near", "B,near,far");
    }

    @Test
    void noPlanIsStatusThree() {
        Finished solved = solve("--capacity 1 --export ~plan.csv");
        assertThat(solved.status()).isEqualTo(3);
        assertThat(solved.out()).contains("Infeasible", "capacity");
        assertThat(folder.resolve("plan.csv")).doesNotExist();
    }

    @Test
    void badInputIsStatusTwoAndNamesItsFlag() {
        Map.of(
                        "--capacity 3 --time-limit -1", "--time-limit:",
                        "--capacity 3 --min-difference 0", "--min-difference:",
                        "--capacity many", "--capacity:",
                        "--capacity 3 --rules ~none.json", "no such file",
                        "--capacity 3 --export ~plan.pdf", "must end in",
                        "--capacity 3 --export ~none/plan.csv", "no folder",
                        "--capacity 3 --rank 11", "--rank:",
                        "--json", "no column for the capacity")
                .forEach((flags, cause) -> {
                    Finished refused = solve(flags);
                    assertThat(refused.status()).as(flags).isEqualTo(2);
                    assertThat(refused.err()).contains(cause);
                    assertThat(refused.out()).isEmpty();
                });
    }

    @Test
    void aDryRunShowsTheColumnsEvenWithErrors() {
        assertThat(solve("--capacity 3 --dry-run").out())
                .contains("from \"people\"", "Total demand 4, total capacity 6");
        Finished refused = solve("--dry-run --json");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(JsonPath.from(refused.out()).getList("tables[1].columns")).containsExactly("id", "x", "y");
    }

    @Test
    void aGeneratedNetworkSurvivesConversion() {
        String json = run("generate --terminals 30 --seed 4").out();
        assertThat(run("generate --terminals 30 --seed 4 --output ~n.xlsx").status())
                .isZero();
        assertThat(run("convert ~n.xlsx").out()).isEqualTo(json).contains("\"T30\"");
        assertThat(run("solve ~n.xlsx --algorithm ga --encoding seeded-lc1 --generations 3")
                        .out())
                .contains("The ga search");
    }

    @Test
    void checkScoresEachExportOfAPlanAsTheSolveDid() {
        String rules = " --rules examples/dual-homing.json --json";
        List<String> plans = List.of("p.xlsx", "p.json", "p.geojson", "p.gpkg");
        String result = run("solve examples/eastvale.json --work-limit 30 --threads 1 --export ~"
                        + String.join(" --export ~", plans) + rules)
                .out();
        for (String plan : plans) {
            Finished checked = run("check examples/eastvale.json ~" + plan + rules);
            assertThat(checked.status()).as(checked.err()).isZero();
            assertThat(JsonPath.from(checked.out()).getString("cost"))
                    .isEqualTo(JsonPath.from(result).getString("cost"));
        }
        assertThat(run("check examples/eastvale.json ~p.json").out()).contains("Infeasible", "the rules ask for none");
    }

    private Finished check(String plan, String flags) throws IOException {
        Files.writeString(folder.resolve("plan"), plan);
        return run("check --terminals ~t.csv --concentrators ~c.csv --column terminals.demand=people ~plan " + flags);
    }

    @Test
    void checkReadsAPlanFromAnySource() throws IOException {
        for (String plan : List.of(
                "Terminal;Concentrator\nA;near\nB;far\n",
                "Plan of May\n\nCustomer ID,hub_id\nA,near\nCustomer ID,hub_id\nB,far\nB,far\n",
                "// by hand\n{\"Assignment\": {\"A\": \"near\", \"B\": \"far\"}, \"unserved\": []}",
                "{\"assignment\": {\"A\": \"near\", \"B\": \"far\"}}",
                solve("--capacity 3 --json").out(),
                "Objective 9\nhome_1_1 1\nhome_1_2 0\nhome_2_1 -0\nhome_2_2 0.9999999\n",
                "<variable name=\"home_1_1\" index=\"0\" value=\"1\"/>\n<variable name=\"home_2_2\" index=\"3\" value=\"1\"/>")) {
            assertThat(check(plan, "--capacity 3").out()).as(plan).contains("Feasible: the plan costs 9 ");
        }
        assertThat(check(solve("--capacity 3 --json").out(), "--capacity 3 --rank 2")
                        .out())
                .contains("costs 11 ");
        Finished overloaded = check("terminal,concentrator\nA,near\nB,near\n", "--capacity 3");
        assertThat(overloaded.status()).isEqualTo(3);
        assertThat(overloaded.out()).contains("breaks 1 limit", "near carries 4");
    }

    @Test
    void checkNamesWhatItDidNotRead() throws IOException {
        assertThat(check("terminal,concentrator,standby\nA,near,far\nB,far,near\n", "--capacity 3")
                        .err())
                .contains("\"terminal\", \"concentrator\". Not read: \"standby\".");
        assertThat(check("{\"assignment\": {\"A\": \"near\"}, \"backup\": {\"A\": \"far\"}}", "--capacity 3")
                        .err())
                .contains("\"assignment\". Not read: \"backup\".");
        assertThat(check("terminal,hub,Backup hub\nA,near,far\nB,far,\n", "--capacity 3")
                        .out())
                .contains("A has a backup on far");
    }

    @Test
    void checkRefusesAPlanThatSaysTwoThings() throws IOException {
        String plan = "{\"assignment\": {\"A\": \"near\", \"B\": \"far\"}";
        assertThat(check(plan + ", \"unserved\": [\"B\"]}", "--capacity 3").err())
                .contains("\"B\" is given twice, on \"far\" and on no concentrator");
        assertThat(check(plan + "}\n" + plan + "}", "--capacity 3").err()).contains("goes on after its plan");
        assertThat(check(plan + ", \"alternatives\": []}", "--capacity 3").err())
                .contains("has both");
    }

    @Test
    void checkFindsANotablePlanByItsRank() throws IOException {
        String result = """
                {"alternatives": [{"assignment": {"A": "near", "B": "far"}}],
                 "notable": [{"assignment": {"A": "far", "B": "near"}, "rank": 1001},
                             {"rank": 1002, "assignment": {"A": "near", "B": "near"}}]}""";
        assertThat(check(result, "--capacity 4 --rank 1001").out()).contains("costs 11 ");
        assertThat(check(result, "--capacity 4 --rank 1002").out()).contains("costs 7 ");
        assertThat(check(result, "--capacity 4 --rank 1003").err()).contains("has no rank 1003");
    }

    @Test
    void checkRefusesAPlanThatItCannotRead() throws IOException {
        for (Map.Entry<String, String> bad : Map.of(
                        "terminal,concentrator\nA,nearer\n",
                        "no concentrator",
                        "terminal,concentrator\nA,near\nA,far\n",
                        "given twice",
                        "terminal,hub,concentrator\nA,near,far\n",
                        "could both be the concentrator",
                        "{\"A\": \"near\"}",
                        "has no \"assignment\"",
                        "{\"assignment\": {",
                        "ends early",
                        "home_1_1 0.5",
                        "must be 0 or 1",
                        "home_1_1 1\nhome_1_2 1",
                        "cannot both be 1",
                        "home_3_1 1",
                        "not in this network",
                        "Infeasible",
                        "holds no plan")
                .entrySet()) {
            Finished refused = check(bad.getKey(), "--capacity 3");
            assertThat(refused.status()).as(bad.getKey()).isEqualTo(2);
            assertThat(refused.err()).contains(bad.getValue());
        }
    }

    @Test
    void convertWritesTheModelUnderItsRulesAndDropsNoRule() throws IOException {
        String convert = "convert examples/eastvale.json --rules examples/dual-homing.json ";
        assertThat(run(convert + "--output ~m.mps").status()).isZero();
        assertThat(Files.readString(folder.resolve("m.mps")))
                .contains(" E one_backup_1\n")
                .endsWith("ENDATA\n");
        assertThat(run(convert + "--format lp --allow-unserved --most-unserved 2.5")
                        .out())
                .contains("most_unserved:", "<= 2.5\n");
        assertThat(run(convert + "--output ~n.xlsx").err()).contains("--rules: has no place");
        assertThat(run(convert + "--format lp --table links").status()).isEqualTo(2);
    }

    @Test
    void everySettingHasAFlag() {
        List<String> words = List.of(run("solve --help").out().split("[\\s=]+"));
        Arrays.stream(SolverSettings.class.getRecordComponents())
                .map(setting -> setting.getName().replace("Seconds", "").replaceAll("(?=[A-Z])", "-"))
                .forEach(setting -> assertThat(words).contains("--" + setting.toLowerCase()));
        ImportOptions.NAMES.forEach(option -> assertThat(words).contains("--" + option));
    }
}

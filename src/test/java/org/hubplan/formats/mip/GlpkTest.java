package org.hubplan.formats.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.ModelExport;
import org.hubplan.formats.plans.PlanFile;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.SmallDesigns;
import org.hubplan.model.Terminal;
import org.hubplan.model.TierRules;
import org.hubplan.model.Trench;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Has GLPK solve exported models whose optimum can be worked out on paper, and reads its report back. */
class GlpkTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needsGlpk() {
        boolean found = Stream.of(System.getenv("PATH").split(":"))
                .anyMatch(place -> Files.isExecutable(Path.of(place, "glpsol")));
        assumeTrue(found || System.getenv("HUBPLAN_REQUIRE_GLPK") != null, "glpsol is not on the PATH");
    }

    @ParameterizedTest
    @EnumSource(names = {"MPS", "LP"})
    void theDuctSavesDiggingUntilCableIsDear(ExportFormat format) throws Exception {
        Scenario village = SmallDesigns.VILLAGE;
        Scenario dearCable = new Scenario(
                village.network(), village.rules().with(Rule.TIERS, List.of(new TierRules(2, 3.0, 3.0, null, null))));

        assertThat(solved(village, format, "868.5").trenches()).containsExactly(new Trench(0, 10, 50));
        assertThat(solved(dearCable, format, "1484.5").trenches())
                .containsExactly(new Trench(0, 10, 50), new Trench(0, 60, 100));
    }

    @ParameterizedTest
    @EnumSource(names = {"MPS", "LP"})
    void aSizeIsBoughtInTheYearWhoseBudgetHasRoom(ExportFormat format) throws Exception {
        Rules rules = SmallDesigns.YEARS
                .rules()
                .with(
                        Rule.PERIODS,
                        List.of(
                                new Period("2027", 150.0, null),
                                new Period("2028", 149.0, null),
                                new Period("2029", null, null)));

        // 171 in the first year, half of 22 in the second and a quarter of 22 in the third.
        assertThat(solved(new Scenario(SmallDesigns.YEARS.network(), rules), format, "187.5")
                        .periods())
                .map(period -> period.sizeOf(0))
                .containsExactly(1, 1, 1);
    }

    @Test
    void namesThatGlpkWrapsAreRead() throws Exception {
        Position here = new Position.Planar(0, 0);
        List<Terminal> terminals = IntStream.range(0, 1200)
                .mapToObj(number -> Terminal.of("T" + number, here, 1.0))
                .toList();
        Network network = new Network(
                "many",
                null,
                terminals,
                List.of(Concentrator.of("A", here, 2000, 1), Concentrator.of("B", here, 2000, 2)),
                null);

        assertThat(solved(
                                new Scenario(network, Rules.NONE.with(Rule.BACKUP, new Rules.Backup(null, null))),
                                ExportFormat.LP,
                                "3")
                        .backups(network))
                .hasSize(1200);
    }

    private Plan solved(Scenario scenario, ExportFormat format, String optimum) throws Exception {
        Path model = folder.resolve("model");
        Path report = folder.resolve("report");
        try (var out = Files.newOutputStream(model)) {
            ModelExport.of(scenario, format, null).content().writeTo(out);
        }
        Process glpk = new ProcessBuilder(
                        "glpsol",
                        format == ExportFormat.LP ? "--lp" : "--freemps",
                        model.toString(),
                        "-o",
                        report.toString())
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertThat(glpk.waitFor()).isZero();
        assertThat(Files.readString(report)).contains("INTEGER OPTIMAL", "cost = " + optimum + " ");
        Plan plan = PlanFile.read(InputFile.of("report", report), scenario, 1, note -> {});
        Assessment checked = new Checker(scenario).assess(plan);
        assertThat(checked.violations()).isEmpty();
        assertThat(checked.cost()).isEqualByComparingTo(optimum);
        return plan;
    }
}

package org.hubplan.formats.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.SmallDesigns.DESIGN;
import static org.hubplan.model.SmallDesigns.PROGRAMME;
import static org.hubplan.model.SmallDesigns.VILLAGE;
import static org.hubplan.model.SmallDesigns.YEARS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.formats.plans.PlanFile;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Assessment;
import org.hubplan.model.Cabling;
import org.hubplan.model.Checker;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exports of plans with parents, trenches and periods. */
class DesignExportTest {
    @TempDir
    Path folder;

    @Test
    void theBillAddsUpAndEachStretchSaysWhatHangsOnIt() throws IOException {
        assertThat(csv(VILLAGE, DESIGN, 1, PlanTable.BILL))
                .containsExactly(
                        "item,tier,kind,quantity,unitPrice,amount",
                        "trench,,road,90,10,900",
                        "cable,1,,76,1,76",
                        "cable,2,,40,3.3,132",
                        "equipment,1,,1,100,100",
                        "equipment,2,,1,0,0",
                        "running,2,,1,7,7",
                        "load,2,,3,0.5,1.5");
        assertThat(new Checker(VILLAGE).assess(DESIGN).cost()).isEqualByComparingTo("1216.5");
        assertThat(csv(VILLAGE, DESIGN, 1, PlanTable.TRENCHES))
                .containsExactly(
                        "route,from,to,kind,length,price,demandCut,cablesTier1,cablesTier2",
                        "0,10,40,road,30,300,1,1,0",
                        "0,40,60,road,20,200,3,2,0",
                        "0,60,100,road,40,400,3,0,1");
    }

    @Test
    void aProgrammesBillAddsUpToItsDiscountedCost() throws IOException {
        assertThat(sum(csv(YEARS, PROGRAMME, 1, PlanTable.BILL), "amount"))
                .isEqualByComparingTo(new Checker(YEARS).assess(PROGRAMME).cost());
        assertThat(csv(YEARS, PROGRAMME, 1, PlanTable.MOVES))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("B,C1,C2,")
                .endsWith(",2029");
        assertThat(csv(YEARS, PROGRAMME, 1, PlanTable.UNSERVED))
                .as("B is not there in 2027")
                .hasSize(1);
    }

    @Test
    void sitesOutOfUseCostNothingAndADearerRankIsNotOptimal() throws IOException {
        Scenario scenario = new Scenario(EveryRule.NETWORK, Rules.NONE.with(Rule.ALLOW_UNSERVED, true));
        Plan plan = new Plan(new int[] {0, 0, 2, Network.NONE});

        assertThat(sum(csv(scenario, plan, 1, PlanTable.LOADS), "openingCost")).isEqualByComparingTo("105");
        assertThat(csv(scenario, plan, 1, PlanTable.SUMMARY)).contains("outcome,optimal", "gapPercent,0");
        assertThat(csv(scenario, plan, 4, PlanTable.SUMMARY)).contains("outcome,feasible", "gapPercent,50");
    }

    @ParameterizedTest
    @EnumSource(names = {"JSON", "XLSX", "GEOJSON", "GPKG"})
    void aDesignAndAProgrammeReadBackWhole(ExportFormat format) throws IOException {
        assertThat(PlanFile.read(InputFile.of("plan", write(VILLAGE, DESIGN, 1, format, null)), VILLAGE, 1, note -> {}))
                .satisfies(read -> {
                    assertThat(read.withTrenches(DESIGN.trenches())).isEqualTo(DESIGN);
                    assertThat(new Cabling(VILLAGE.network(), read).trenches()).isEqualTo(DESIGN.trenches());
                });
        assertThat(PlanFile.read(InputFile.of("plan", write(YEARS, PROGRAMME, 1, format, null)), YEARS, 1, note -> {}))
                .isEqualTo(PROGRAMME);
    }

    @Test
    void theyAreStoredWhole() {
        assertThat(List.of(DESIGN, PROGRAMME, EveryRule.PLAN))
                .allSatisfy(plan ->
                        assertThat(PlanBytes.decode(PlanBytes.encode(plan))).isEqualTo(plan));
    }

    private static BigDecimal sum(List<String> lines, String heading) {
        int column = List.of(lines.get(0).split(",")).indexOf(heading);
        return lines.stream()
                .skip(1)
                .map(line -> new BigDecimal(line.split(",", -1)[column]))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private List<String> csv(Scenario scenario, Plan plan, int rank, PlanTable table) throws IOException {
        return Files.readString(write(scenario, plan, rank, ExportFormat.CSV, table))
                .substring(1)
                .lines()
                .toList();
    }

    /** As a rank of a run whose proved rank 1 is this plan, or else one of half its cost. */
    private Path write(Scenario scenario, Plan plan, int rank, ExportFormat format, PlanTable table)
            throws IOException {
        Assessment assessment = new Checker(scenario).assess(plan);
        BigDecimal best = assessment.cost().divide(BigDecimal.valueOf(rank == 1 ? 1 : 2));
        Summary summary = new Summary(
                Outcome.OPTIMAL,
                best,
                best,
                0.0,
                1,
                Ranking.PROVED,
                null,
                StopReason.FINISHED,
                "hybrid",
                1,
                1,
                1,
                "1",
                List.of(),
                null,
                null);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new PlanExport(scenario, summary, new Alternative(rank, plan, Figures.of(assessment, best, 0)))
                .as(format, table)
                .content()
                .writeTo(out);
        return Files.write(folder.resolve("plan." + format), out.toByteArray());
    }
}

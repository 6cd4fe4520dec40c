package org.hubplan.formats.exports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.formats.json.ResultJson;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.CostTerm;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Bill;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** One alternative as a file. */
public final class PlanExport {
    private static final ExportTable.Place NOWHERE = new ExportTable.Place(List.of(), List.of());

    private final Scenario scenario;
    private final Network network;
    private final Summary summary;
    private final Alternative alternative;
    private final Plan plan;
    private final Checker checker;
    private final Assessment assessment;
    private final Map<String, Object> source = new LinkedHashMap<>();
    private Map<String, String> before;

    public PlanExport(Scenario scenario, Summary summary, Alternative alternative) {
        this.scenario = scenario;
        this.network = scenario.network();
        this.summary = summary;
        this.alternative = alternative;
        this.plan = alternative.plan();
        this.checker = new Checker(scenario);
        this.assessment = checker.assess(plan);
        this.before = network.currentPlan().assignment(network);
    }

    /** Lists the moves from this assignment, terminal id to concentrator id, and not from today's homing. */
    public PlanExport movesFrom(Map<String, String> assignment) {
        before = assignment;
        return this;
    }

    /** Adds a line to the summary that says where the plan comes from. */
    public PlanExport from(String what, Object which) {
        source.put(what, which);
        return this;
    }

    /**
     * @param table null for all that the format holds: CSV the assignments, xlsx every table, a map sites and links
     * @throws InvalidInputException where the format cannot hold the table
     */
    public Export as(ExportFormat format, @Nullable PlanTable table) {
        if (format.isModel()) {
            return ModelExport.inPlaceOfTables(scenario, format, table);
        }
        Figure notable = Figure.ofNotableRank(alternative.rank());
        String title = network.name() + " " + (notable == null ? "rank " + alternative.rank() : notable.superlative())
                + (table == null ? "" : " " + table);
        if (table != null && (format == ExportFormat.JSON || (format.isMap() && table == PlanTable.SUMMARY))) {
            throw new InvalidInputException("table", "%s cannot be exported alone as %s".formatted(table, format));
        }
        if (format == ExportFormat.JSON) {
            return new Export(title, format, out -> ResultJson.writeAlternative(alternative, scenario, out));
        }
        Map<String, PlanSheets> sheets = sheets();
        List<ExportTable> tables = table == null ? everything(format, sheets) : List.of(only(table, sheets));
        return Export.ofTables(title, format, network, tables);
    }

    /** By the name of each period; one without a name where there are none. */
    private Map<String, PlanSheets> sheets() {
        Map<String, PlanSheets> sheets = new LinkedHashMap<>();
        Map<String, String> homes = before;
        for (Assessment.OfPeriod step : assessment.periods()) {
            PlanLinks links = checker.linksOf(plan, sheets.size());
            Period period = step.period();
            sheets.put(
                    period.name(),
                    new PlanSheets(
                            new Scenario(network, period.over(scenario.rules())),
                            period.name(),
                            links,
                            step.own(),
                            homes));
            homes = links.plan().assignment(network);
        }
        return sheets.isEmpty()
                ? Map.of("", new PlanSheets(scenario, null, checker.linksOf(plan, 0), assessment, before))
                : sheets;
    }

    private List<ExportTable> everything(ExportFormat format, Map<String, PlanSheets> sheets) {
        List<ExportTable> tables =
                new ArrayList<>(List.of(ofAllPeriods(sheets, own -> own.assignments(true, !format.isMap()))));
        if (format.isMap()) {
            tables.add(ofAllPeriods(sheets, own -> own.assignments(false, true)));
        }
        Stream.of(
                        PlanTable.LOADS,
                        PlanTable.MOVES,
                        PlanTable.UNSERVED,
                        PlanTable.BACKUPS,
                        PlanTable.SUMMARY,
                        PlanTable.PERIODS,
                        PlanTable.UPLINKS,
                        PlanTable.TRENCHES,
                        PlanTable.BILL)
                .filter(table -> format != ExportFormat.CSV && isCalledFor(table, format.isMap()))
                .forEach(table -> tables.add(only(table, sheets)));
        return tables;
    }

    private boolean isCalledFor(PlanTable table, boolean onMap) {
        boolean isProgramme = !assessment.periods().isEmpty();
        return switch (table) {
            case ASSIGNMENTS, LOADS -> true;
            case MOVES -> !onMap && (isProgramme || !before.isEmpty());
            case UNSERVED ->
                !onMap && (isProgramme ? assessment.unservedDemand().signum() > 0 : !plan.isComplete());
            case BACKUPS -> onMap;
            case SUMMARY -> !onMap;
            case PERIODS -> !onMap && isProgramme;
            case UPLINKS -> network.tiers() > 1;
            case TRENCHES -> network.hasTrenches();
            case BILL -> !onMap || isProgramme || network.tiers() > 1 || network.hasTrenches();
        };
    }

    private ExportTable only(PlanTable table, Map<String, PlanSheets> sheets) {
        return switch (table) {
            case ASSIGNMENTS -> ofAllPeriods(sheets, own -> own.assignments(true, true));
            case LOADS -> ofAllPeriods(sheets, PlanSheets::loads);
            case MOVES -> ofAllPeriods(sheets, PlanSheets::moves);
            case BACKUPS -> ofAllPeriods(sheets, PlanSheets::backups);
            case UNSERVED -> ofAllPeriods(sheets, PlanSheets::unserved);
            case UPLINKS -> ofAllPeriods(sheets, PlanSheets::uplinks);
            case TRENCHES -> ofAllPeriods(sheets, PlanSheets::trenches);
            case SUMMARY -> summary();
            case BILL -> bill();
            case PERIODS -> periods();
        };
    }

    private ExportTable ofAllPeriods(Map<String, PlanSheets> sheets, Function<PlanSheets, ExportTable> table) {
        Map<String, ExportTable> parts = new LinkedHashMap<>();
        sheets.forEach((period, own) -> parts.put(period, PartSums.of(network, table.apply(own))));
        ExportTable first = parts.values().iterator().next();
        return assessment.periods().isEmpty()
                ? first
                : ExportTable.stacked(first.name(), first.role(), List.of(), "period", parts);
    }

    private ExportTable bill() {
        List<Bill.BillItem> items = Bill.of(network, checker, plan, assessment);
        return new TableBuilder()
                .addIf(
                        !assessment.periods().isEmpty(),
                        "period",
                        row -> items.get(row).period())
                .add("item", row -> items.get(row).item())
                .add("tier", row -> items.get(row).tier())
                .add("kind", row -> items.get(row).kind())
                .add("quantity", row -> items.get(row).quantity())
                .add("unitPrice", row -> items.get(row).price())
                .add("amount", row -> items.get(row).amount())
                .build("bill", "bill", items.size(), row -> NOWHERE);
    }

    private ExportTable periods() {
        List<Assessment.OfPeriod> all = assessment.periods();
        return new TableBuilder()
                .add("period", row -> all.get(row).period().name())
                .add("budget", row -> all.get(row).period().budget())
                .add("spend", row -> all.get(row).spend())
                .add("cost", row -> all.get(row).own().cost())
                .add("discountedCost", row -> all.get(row).discounted().total())
                .add("moves", row -> all.get(row).own().moves())
                .add("concentratorsUsed", row -> all.get(row).own().concentratorsUsed())
                .add("peakUtilisationPercent", row -> all.get(row).own().peakUtilisationPercent())
                .add("unservedDemand", row -> all.get(row).own().unservedDemand())
                .build("periods", "period", all.size(), row -> NOWHERE);
    }

    private ExportTable summary() {
        return new ExportTable("summary", "", List.of("figure", "value"), sink -> {
            for (Map.Entry<String, @Nullable Object> figure : figures().entrySet()) {
                if (figure.getValue() != null) {
                    sink.row(List.of(), figure.getKey(), figure.getValue());
                }
            }
        });
    }

    private Map<String, @Nullable Object> figures() {
        Map<String, @Nullable Object> figures = new LinkedHashMap<>();
        figures.put("network", network.name());
        figures.putAll(source);
        figures.put("rank", alternative.rank());
        figures.put("cost", assessment.cost());
        for (CostTerm term : CostTerm.values()) {
            boolean always =
                    List.of(CostTerm.LINKS, CostTerm.OPENING, CostTerm.MOVES).contains(term)
                            || (term == CostTerm.UNSERVED && scenario.rules().mayLeaveUnserved());
            figures.put(
                    term.toString(),
                    always
                            ? assessment.costs().of(term)
                            : assessment.costs().terms().get(term));
        }
        if (scenario.rules().mayLeaveUnserved()) {

            figures.put("unservedDemand", assessment.unservedDemand());
            figures.put("unservedTerminals", plan.unserved(network).size());
        }
        figures.put("extraCost", alternative.figures().extraCost());
        figures.put("extraPercent", alternative.figures().extraPercent());
        figures.put("difference", alternative.figures().difference());
        figures.put("moves", assessment.moves());
        if (summary.today() != null) {
            figures.put("todayCost", summary.today().cost());
            BigDecimal saving = summary.today().saving();
            figures.put(
                    "saving",
                    saving == null
                            ? null
                            : saving.subtract(alternative.figures().extraCost()));
        }
        figures.put("concentratorsUsed", assessment.concentratorsUsed());
        figures.put("peakUtilisationPercent", assessment.peakUtilisationPercent());
        figures.put("longestLink", assessment.longestLink());
        addProof(figures);
        figures.put("algorithm", summary.algorithm());
        figures.put("metric", network.links() == null ? network.metric() : null);
        figures.put("rules", scenario.rules().equals(Rules.NONE) ? null : RulesJson.text(scenario.rules()));
        return figures;
    }

    /** What the run proved is of its rank 1. A dearer plan is not optimal, and the bound does not hold for one that is cheaper by serving less. */
    private void addProof(Map<String, @Nullable Object> figures) {
        int extra = alternative.figures().extraCost().signum();
        boolean isAsGood =
                alternative.rank() == 1 || (extra == 0 && scenario.rules().allowUnserved() == null);
        BigDecimal bound = extra < 0 ? null : summary.lowerBound();
        figures.put("outcome", isAsGood ? summary.outcome() : Outcome.FEASIBLE);
        figures.put("lowerBound", bound);
        figures.put(
                "gapPercent",
                bound == null ? null : Percent.of(assessment.cost().subtract(bound), assessment.cost()));
    }
}

package org.hubplan.formats.exports;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.json.ResultJson;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** One alternative as a file. */
public final class PlanExport {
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
        List<ExportTable> tables = table == null ? everything(format) : List.of(only(table));
        return Export.ofTables(
                title,
                format,
                network,
                tables.stream().map(rows -> PartSums.of(network, rows)).toList());
    }

    private List<ExportTable> everything(ExportFormat format) {
        List<ExportTable> tables = new ArrayList<>(List.of(assignments(true, !format.isMap())));
        if (format.isMap()) {
            tables.addAll(List.of(assignments(false, true), loads(), backups()));
        } else if (format == ExportFormat.XLSX) {
            tables.add(loads());
            if (!before.isEmpty()) {
                tables.add(moves());
            }
            if (!plan.isComplete()) {
                tables.add(unserved());
            }
            tables.add(summary());
        }
        return tables;
    }

    private ExportTable only(PlanTable table) {
        return switch (table) {
            case ASSIGNMENTS -> assignments(true, true);
            case LOADS -> loads();
            case MOVES -> moves();
            case SUMMARY -> summary();
            case BACKUPS -> backups();
            case UNSERVED -> unserved();
        };
    }

    /** An unserved terminal has a row without a concentrator, which is a point even among lines. */
    private ExportTable assignments(boolean asLines, boolean withUnserved) {
        List<String> header = ExportTable.withCoordinates(
                network, "terminal", "concentrator", "cost", "demand", "terminalName", "concentratorName", "current");
        PlanColumns further = PlanColumns.ofTerminals(scenario, checker, plan);
        return new ExportTable("assignments", asLines ? "link" : "terminal", further.after(header), sink -> {
            for (int index = 0; index < network.terminals().size(); index++) {
                Terminal terminal = network.terminals().get(index);
                Concentrator home = homeOf(index);
                if (home == null && !withUnserved) {
                    continue;
                }
                @Nullable
                Object[] row = ExportTable.withPosition(
                        terminal,
                        terminal.id(),
                        home == null ? null : home.id(),
                        home == null ? null : cost(index, plan.concentratorOf(index)),
                        demand(index),
                        terminal.name(),
                        home == null ? null : home.name(),
                        terminal.current());
                sink.row(
                        asLines && home != null ? List.of(terminal, home) : List.of(terminal),
                        further.after(header, row, index));
            }
        });
    }

    private ExportTable backups() {
        List<String> header = List.of("terminal", "backup", "cost", "price", "terminalName", "backupName");
        return new ExportTable("backups", "backup", header, sink -> {
            for (int index = 0; index < network.terminals().size(); index++) {
                int backup = plan.backupOf(index);
                if (backup != Network.NONE) {
                    Terminal terminal = network.terminals().get(index);
                    Concentrator site = network.concentrators().get(backup);
                    sink.row(
                            List.of(terminal, site),
                            terminal.id(),
                            site.id(),
                            cost(index, backup),
                            checker.linkPrice(index, backup, true),
                            terminal.name(),
                            site.name());
                }
            }
        });
    }

    private ExportTable unserved() {
        List<String> header = ExportTable.withCoordinates(network, "terminal", "demand", "terminalName", "current");
        return new ExportTable("unserved", "unserved", header, sink -> {
            for (int index = 0; index < network.terminals().size(); index++) {
                Terminal terminal = network.terminals().get(index);
                if (homeOf(index) == null) {
                    sink.row(
                            List.of(terminal),
                            ExportTable.withPosition(
                                    terminal, terminal.id(), demand(index), terminal.name(), terminal.current()));
                }
            }
        });
    }

    private ExportTable loads() {
        List<String> header = ExportTable.withCoordinates(
                network,
                "concentrator",
                "load",
                "capacity",
                "usableCapacity",
                "utilisationPercent",
                "terminals",
                "concentratorName");
        PlanColumns further = PlanColumns.ofConcentrators(network, plan, assessment);
        return new ExportTable("loads", "concentrator", further.after(header), sink -> {
            for (int index = 0; index < network.concentrators().size(); index++) {
                Concentrator site = network.concentrators().get(index);
                double capacity = site.at(plan.sizeOf(index)).capacity();
                BigDecimal load = assessment.loads().get(index);
                BigDecimal usable =
                        scenario.isClosed(index) ? BigDecimal.ZERO : scenario.usableCapacity(index, plan.sizeOf(index));
                BigDecimal percent = capacity == 0
                        ? null
                        : load.movePointRight(2).divide(Decimals.of(capacity), 2, RoundingMode.HALF_UP);
                @Nullable
                Object[] row = ExportTable.withPosition(
                        site,
                        site.id(),
                        load,
                        capacity,
                        usable,
                        percent,
                        assessment.terminalCounts().get(index),
                        site.name());
                sink.row(List.of(site), further.after(header, row, index));
            }
        });
    }

    private ExportTable moves() {
        List<String> header = List.of(
                "terminal", "from", "to", "demand", "costBefore", "costAfter", "terminalName", "fromName", "toName");
        return new ExportTable("moves", "move", header, sink -> {
            for (int index = 0; index < network.terminals().size(); index++) {
                Terminal terminal = network.terminals().get(index);
                Concentrator to = homeOf(index);
                String from = before.get(terminal.id());
                if (from == null || to == null || from.equals(to.id())) {
                    continue;
                }
                int old = network.concentratorIndex(from);
                sink.row(
                        List.of(terminal, to),
                        terminal.id(),
                        from,
                        to.id(),
                        demand(index),
                        old == Network.NONE ? null : cost(index, old),
                        cost(index, plan.concentratorOf(index)),
                        terminal.name(),
                        old == Network.NONE
                                ? null
                                : network.concentrators().get(old).name(),
                        to.name());
            }
        });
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
        figures.put("outcome", summary.outcome());
        figures.put("lowerBound", summary.lowerBound());
        figures.put("gapPercent", summary.gapPercent());
        figures.put("algorithm", summary.algorithm());
        figures.put("metric", network.links() == null ? network.metric() : null);
        figures.put("rules", scenario.rules().equals(Rules.NONE) ? null : RulesJson.text(scenario.rules()));
        return figures;
    }

    private @Nullable Concentrator homeOf(int terminal) {
        int home = plan.concentratorOf(terminal);
        return home == Network.NONE ? null : network.concentrators().get(home);
    }

    private @Nullable BigDecimal cost(int terminal, int concentrator) {
        return network.hasLink(terminal, concentrator)
                ? Decimals.tidy(Decimals.cost(network.linkCost(terminal, concentrator)))
                : null;
    }

    private BigDecimal demand(int terminal) {
        double demand = network.linkDemand(terminal, plan.concentratorOf(terminal));
        return Decimals.tidy(Decimals.of(demand).multiply(scenario.demandFactor()));
    }
}

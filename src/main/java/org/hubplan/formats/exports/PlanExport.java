package org.hubplan.formats.exports;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.ResultJson;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** One alternative as a file. */
public final class PlanExport {
    private final Scenario scenario;
    private final Network network;
    private final Summary summary;
    private final Alternative alternative;
    private final Assessment assessment;
    private final Map<String, Object> source = new LinkedHashMap<>();
    private Map<String, String> before;

    public PlanExport(Scenario scenario, Summary summary, Alternative alternative) {
        this.scenario = scenario;
        this.network = scenario.network();
        this.summary = summary;
        this.alternative = alternative;
        this.assessment = new Checker(scenario).assess(alternative.plan());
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
     * @param table null for all that the format holds: CSV the assignments, xlsx every table, GeoJSON sites and links
     * @throws InvalidInputException where the format cannot hold the table
     */
    public Export as(ExportFormat format, @Nullable PlanTable table) {
        String title = network.name() + " rank " + alternative.rank() + (table == null ? "" : " " + table);
        if (table != null
                && (format == ExportFormat.JSON || (format == ExportFormat.GEOJSON && table == PlanTable.SUMMARY))) {
            throw new InvalidInputException("table", "%s cannot be exported alone as %s".formatted(table, format));
        }
        if (format == ExportFormat.JSON) {
            return new Export(title, format, out -> ResultJson.writeAlternative(alternative, scenario, out));
        }
        return Export.ofTables(title, format, network, table == null ? everything(format) : List.of(only(table)));
    }

    private List<ExportTable> everything(ExportFormat format) {
        return switch (format) {
            case XLSX ->
                before.isEmpty()
                        ? List.of(assignments(true), loads(), summary())
                        : List.of(assignments(true), loads(), moves(), summary());
            case GEOJSON -> List.of(assignments(true), assignments(false), loads());
            default -> List.of(assignments(true));
        };
    }

    private ExportTable only(PlanTable table) {
        return switch (table) {
            case ASSIGNMENTS -> assignments(true);
            case LOADS -> loads();
            case MOVES -> moves();
            case SUMMARY -> summary();
        };
    }

    private ExportTable assignments(boolean asLines) {
        List<String> header = ExportTable.withCoordinates(
                network, "terminal", "concentrator", "cost", "demand", "terminalName", "concentratorName", "current");
        return new ExportTable("assignments", asLines ? "link" : "terminal", header, sink -> {
            for (int index = 0; index < network.terminals().size(); index++) {
                Terminal terminal = network.terminals().get(index);
                Concentrator home = homeOf(index);
                sink.row(
                        asLines ? List.of(terminal, home) : List.of(terminal),
                        ExportTable.withPosition(
                                terminal,
                                terminal.id(),
                                home.id(),
                                cost(index, alternative.plan().concentratorOf(index)),
                                demand(index),
                                terminal.name(),
                                home.name(),
                                terminal.current()));
            }
        });
    }

    private ExportTable loads() {
        int[] served = new int[network.concentrators().size()];
        for (int concentrator : alternative.plan().toArray()) {
            served[concentrator]++;
        }
        List<String> header = ExportTable.withCoordinates(
                network,
                "concentrator",
                "load",
                "capacity",
                "usableCapacity",
                "utilisationPercent",
                "terminals",
                "concentratorName");
        return new ExportTable("loads", "concentrator", header, sink -> {
            for (int index = 0; index < served.length; index++) {
                Concentrator site = network.concentrators().get(index);
                BigDecimal load = assessment.loads().get(index);
                BigDecimal usable = scenario.isClosed(index) ? BigDecimal.ZERO : scenario.usableCapacity(index);
                BigDecimal percent = site.capacity() == 0
                        ? null
                        : load.movePointRight(2).divide(Decimals.of(site.capacity()), 2, RoundingMode.HALF_UP);
                sink.row(
                        List.of(site),
                        ExportTable.withPosition(
                                site, site.id(), load, site.capacity(), usable, percent, served[index], site.name()));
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
                if (from == null || from.equals(to.id())) {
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
                        cost(index, alternative.plan().concentratorOf(index)),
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

    private Map<String, @Nullable Object> figures() throws IOException {
        Map<String, @Nullable Object> figures = new LinkedHashMap<>();
        figures.put("network", network.name());
        figures.putAll(source);
        figures.put("rank", alternative.rank());
        figures.put("cost", assessment.cost());
        figures.put("linkCost", assessment.linkCost());
        figures.put("openingCost", assessment.openingCost());
        figures.put("moveCost", assessment.moveCost());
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
        figures.put("rules", scenario.rules().equals(Rules.NONE) ? null : rules());
        return figures;
    }

    private String rules() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.FACTORY.createGenerator(text)) {
            RulesJson.write(scenario.rules(), json);
        }
        return text.toString();
    }

    private Concentrator homeOf(int terminal) {
        return network.concentrators().get(alternative.plan().concentratorOf(terminal));
    }

    private @Nullable BigDecimal cost(int terminal, int concentrator) {
        return network.hasLink(terminal, concentrator)
                ? Decimals.tidy(Decimals.cost(network.linkCost(terminal, concentrator)))
                : null;
    }

    private BigDecimal demand(int terminal) {
        double demand = network.linkDemand(terminal, alternative.plan().concentratorOf(terminal));
        return Decimals.tidy(Decimals.of(demand).multiply(scenario.demandFactor()));
    }
}

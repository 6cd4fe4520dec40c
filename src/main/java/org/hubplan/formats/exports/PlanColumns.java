package org.hubplan.formats.exports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a plan's table has only where its network or rules call for them. They follow all the others, which
 * so keep their places.
 */
final class PlanColumns {
    private final List<String> headings = new ArrayList<>();
    private final List<IntFunction<@Nullable Object>> cells = new ArrayList<>();

    private PlanColumns() {}

    /** For a row per terminal. */
    static PlanColumns ofTerminals(Scenario scenario, Checker checker, Plan plan) {
        Network network = scenario.network();
        Rules rules = scenario.rules();
        PlanColumns columns = new PlanColumns();
        if (rules.inEffect().stream().anyMatch(rule -> rule.topic() == Rule.Topic.PRICES)) {
            columns.addIfServed(
                    "price", plan, terminal -> checker.linkPrice(terminal, plan.concentratorOf(terminal), false));
        }
        if (plan.has(DecisionKind.BACKUP)) {
            columns.addIfServed(
                    "backup",
                    plan,
                    terminal ->
                            network.concentrators().get(plan.backupOf(terminal)).id());
            columns.addIfServed(
                    "backupPrice", plan, terminal -> checker.linkPrice(terminal, plan.backupOf(terminal), true));
        }
        for (String resource : network.resources()) {
            columns.add(
                    "demand." + resource,
                    terminal -> network.linkDemand(terminal, plan.concentratorOf(terminal), resource));
        }
        return columns;
    }

    /** For a row per concentrator. */
    static PlanColumns ofConcentrators(Network network, Plan plan, Assessment assessment) {
        PlanColumns columns = new PlanColumns();
        IntFunction<Size> equipment =
                index -> network.concentrators().get(index).at(plan.sizeOf(index));
        if (network.hasSizes()) {
            columns.add(
                    "size",
                    index -> plan.sizeOf(index) == Network.NONE
                            ? null
                            : equipment.apply(index).name());
        }
        if (network.hasSizes() || network.concentrators().stream().anyMatch(site -> site.openingCost() > 0)) {
            columns.add("openingCost", index -> equipment.apply(index).openingCost());
        }
        if (network.concentrators().stream().anyMatch(site -> site.zone() != null)) {
            columns.add("zone", index -> network.concentrators().get(index).zone());
        }
        assessment.resourceLoads().forEach((resource, loads) -> {
            columns.add("load." + resource, loads::get);
            columns.add(
                    "capacity." + resource,
                    index -> equipment.apply(index).capacities().get(resource));
        });
        return columns;
    }

    List<String> after(List<String> header) {
        return Stream.concat(header.stream(), headings.stream()).toList();
    }

    /** @param row the cells under that header; a site without a position has fewer */
    @Nullable
    Object[] after(List<String> header, @Nullable Object[] row, int site) {
        if (cells.isEmpty()) {
            return row;
        }
        @Nullable Object[] all = Arrays.copyOf(row, header.size() + cells.size());
        for (int column = 0; column < cells.size(); column++) {
            all[header.size() + column] = cells.get(column).apply(site);
        }
        return all;
    }

    private void addIfServed(String heading, Plan plan, IntFunction<Object> cell) {
        add(heading, terminal -> plan.concentratorOf(terminal) == Network.NONE ? null : cell.apply(terminal));
    }

    private void add(String heading, IntFunction<@Nullable Object> cell) {
        headings.add(heading);
        cells.add(cell);
    }
}

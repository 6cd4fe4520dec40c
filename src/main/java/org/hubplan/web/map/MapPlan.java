package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.result.Diagnosis;
import org.jspecify.annotations.Nullable;

/**
 * What the map draws over the sites, by their indices.
 *
 * @param home each terminal's concentrator, or -1
 * @param compared the same for the plan whose differences are highlighted
 * @param backup each terminal's backup, or -1; null where there are none
 * @param size each concentrator's size, or null; null where there are none
 * @param resources for each concentrator, its further resources in words; null where the network has none
 * @param mayLeaveUnserved whether a terminal without a concentrator is unserved by choice
 * @param ways the courses of its links along the routes; null where they are straight
 */
public record MapPlan(
        int[] home,
        int @Nullable [] compared,
        List<BigDecimal> load,
        int[] closed,
        int[] markedTerminals,
        int[] markedConcentrators,
        int @Nullable [] backup,
        @Nullable List<@Nullable Size> size,
        @Nullable List<List<String>> resources,
        boolean mayLeaveUnserved,
        @Nullable MapRoutes ways) {

    /** Of a plan that has only homes. */
    public MapPlan(
            int[] home,
            int @Nullable [] compared,
            List<BigDecimal> load,
            int[] closed,
            int[] markedTerminals,
            int[] markedConcentrators) {
        this(home, compared, load, closed, markedTerminals, markedConcentrators, null, null, null, false, null);
    }

    /** A concentrator in use that lacks a size, as today's do, is drawn at the cheapest that fits. */
    public static MapPlan of(Scenario scenario, Plan plan, @Nullable Plan compared) {
        return drawn(scenario, plan, compared, new int[0], new int[0]);
    }

    private static MapPlan drawn(
            Scenario scenario, Plan given, @Nullable Plan compared, int[] markedTerminals, int[] markedConcentrators) {
        Network network = scenario.network();
        List<Concentrator> sites = network.concentrators();
        Checker checker = new Checker(scenario);
        Plan plan = checker.withSizes(given);
        Assessment assessed = checker.assess(plan);
        List<@Nullable Size> sizes = new ArrayList<>();
        List<List<String>> resources = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            Size equipment = sites.get(site).at(plan.sizeOf(site));
            sizes.add(plan.sizeOf(site) == Network.NONE ? null : equipment);
            resources.add(Load.resources(site, equipment, assessed).stream()
                    .map(Load.Resource::text)
                    .toList());
        }
        int[] home = plan.toArray();
        int[] before = compared == null ? null : compared.toArray();
        return new MapPlan(
                home,
                before,
                assessed.loads(),
                IntStream.range(0, sites.size()).filter(scenario::isClosed).toArray(),
                markedTerminals,
                markedConcentrators,
                plan.choices(DecisionKind.BACKUP),
                plan.has(DecisionKind.SIZE) ? sizes : null,
                network.resources().isEmpty() ? null : resources,
                scenario.rules().mayLeaveUnserved(),
                MapRoutes.along(network, home, before, plan.choices(DecisionKind.BACKUP)));
    }

    /** The best partial plan, if there is one, with the sites that stand in the way of a whole one marked. */
    public static MapPlan diagnosed(Scenario scenario, @Nullable Plan partial, Diagnosis diagnosis) {
        Network network = scenario.network();

        Stream<String> terminals = Stream.concat(
                diagnosis.leftOver().stream(),
                diagnosis.causes().stream().flatMap(cause -> cause.terminals().stream()));
        Stream<String> concentrators = Stream.concat(
                diagnosis.extraCapacity().stream().map(Diagnosis.ExtraCapacity::concentrator),
                diagnosis.causes().stream().flatMap(cause -> cause.concentrators().stream()));
        return drawn(
                scenario,
                partial == null ? Plan.matching(network, Map.of()) : partial,
                null,
                terminals.mapToInt(network::terminalIndex).distinct().toArray(),
                concentrators.mapToInt(network::concentratorIndex).distinct().toArray());
    }
}

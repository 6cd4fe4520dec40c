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
 * @param parent each concentrator's parent, or -1; null where there are none
 * @param size each concentrator's size, or null; null where there are none
 * @param resources for each concentrator, its further resources in words; null where the network has none
 * @param mayLeaveUnserved whether a terminal without a concentrator is unserved by choice
 * @param absent the terminals that are not there in this period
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
        int @Nullable [] parent,
        @Nullable List<@Nullable Size> size,
        @Nullable List<List<String>> resources,
        boolean mayLeaveUnserved,
        int[] absent,
        @Nullable MapRoutes ways,
        List<MapTrench> trenches) {

    public static MapPlan of(Scenario scenario, Plan plan, @Nullable Plan compared) {
        return of(Stage.of(scenario, plan, null), compared);
    }

    /** @param compared a plan of the whole network */
    public static MapPlan of(Stage stage, @Nullable Plan compared) {
        return drawn(stage, compared, new int[0], new int[0]);
    }

    private static MapPlan drawn(
            Stage stage, @Nullable Plan compared, int[] markedTerminals, int[] markedConcentrators) {
        Scenario scenario = stage.scenario();
        Network network = stage.whole().network();
        List<Concentrator> sites = network.concentrators();
        Checker checker = new Checker(scenario);
        Assessment assessed = checker.assess(stage.plan());
        Plan plan = stage.inWholeNetwork();
        Plan before = compared == null ? null : stage.inWholeNetwork(compared);
        List<@Nullable Size> sizes = new ArrayList<>();
        List<List<String>> resources = new ArrayList<>();
        for (int site = 0; site < sites.size(); site++) {
            Size equipment = sites.get(site).at(plan.sizeOf(site));
            sizes.add(plan.sizeOf(site) == Network.NONE ? null : equipment);
            resources.add(Load.resources(site, equipment, assessed).stream()
                    .map(Load.Resource::text)
                    .toList());
        }
        return new MapPlan(
                plan.toArray(),
                before == null ? null : before.toArray(),
                assessed.loads(),
                IntStream.range(0, sites.size()).filter(scenario::isClosed).toArray(),
                markedTerminals,
                markedConcentrators,
                plan.choices(DecisionKind.BACKUP),
                plan.choices(DecisionKind.PARENT),
                plan.has(DecisionKind.SIZE) ? sizes : null,
                network.resources().isEmpty() ? null : resources,
                scenario.rules().mayLeaveUnserved(),
                IntStream.range(0, plan.size())
                        .filter(terminal -> !network.terminals().get(terminal).isThereIn(stage.name()))
                        .toArray(),
                MapRoutes.along(network, plan, before),
                network.hasTrenches() ? MapTrench.all(network, checker.linksOf(plan, 0)) : List.of());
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
                Stage.of(scenario, partial == null ? Plan.matching(network, Map.of()) : partial, diagnosis.period()),
                null,
                terminals.mapToInt(network::terminalIndex).distinct().toArray(),
                concentrators.mapToInt(network::concentratorIndex).distinct().toArray());
    }
}

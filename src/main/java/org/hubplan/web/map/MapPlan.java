package org.hubplan.web.map;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.jspecify.annotations.Nullable;

/**
 * What the map draws over the sites, by their indices.
 *
 * @param home each terminal's concentrator, or -1
 * @param compared the same for the plan whose differences are highlighted
 */
public record MapPlan(
        int[] home,
        int @Nullable [] compared,
        List<BigDecimal> load,
        int[] closed,
        int[] markedTerminals,
        int[] markedConcentrators) {

    public static MapPlan of(Scenario scenario, Plan plan, @Nullable Plan compared) {
        return new MapPlan(
                plan.toArray(),
                compared == null ? null : compared.toArray(),
                new Checker(scenario).assess(plan).loads(),
                IntStream.range(0, scenario.network().concentrators().size())
                        .filter(scenario::isClosed)
                        .toArray(),
                new int[0],
                new int[0]);
    }

    /** The best partial plan, if there is one, with the sites that stand in the way of a whole one marked. */
    public static MapPlan diagnosed(Scenario scenario, @Nullable Plan partial, Diagnosis diagnosis) {
        Network network = scenario.network();
        MapPlan drawn = of(scenario, partial == null ? Plan.matching(network, Map.of()) : partial, null);
        Stream<String> terminals = Stream.concat(
                diagnosis.leftOver().stream(),
                diagnosis.causes().stream().flatMap(cause -> cause.terminals().stream()));
        Stream<String> concentrators = Stream.concat(
                diagnosis.extraCapacity().stream().map(Diagnosis.ExtraCapacity::concentrator),
                diagnosis.causes().stream().flatMap(cause -> cause.concentrators().stream()));
        return new MapPlan(
                drawn.home,
                null,
                drawn.load,
                drawn.closed,
                terminals.mapToInt(network::terminalIndex).distinct().toArray(),
                concentrators.mapToInt(network::concentratorIndex).distinct().toArray());
    }
}

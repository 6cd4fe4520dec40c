package org.hubplan.web.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.web.map.Load;
import org.jspecify.annotations.Nullable;

/**
 * A terminal that the chosen plan homes otherwise than the compared one.
 *
 * @param costChange of its link; null where the earlier link does not exist in this network
 */
public record Rehoming(
        Terminal terminal,
        Load from,
        Load to,
        double demand,
        @Nullable BigDecimal costChange) {

    /** A terminal that the compared plan leaves without a concentrator does not move. */
    static List<Integer> terminals(Plan before, Plan after) {
        return IntStream.range(0, after.size())
                .filter(terminal -> before.concentratorOf(terminal) != Network.NONE
                        && before.concentratorOf(terminal) != after.concentratorOf(terminal))
                .boxed()
                .toList();
    }

    static Rehoming of(Scenario scenario, int terminal, Plan before, Plan after, List<Load> loads) {
        Network network = scenario.network();
        int from = before.concentratorOf(terminal);
        int to = after.concentratorOf(terminal);
        return new Rehoming(
                network.terminals().get(terminal),
                loads.get(from),
                loads.get(to),
                network.linkDemand(terminal, to) * scenario.demandFactor().doubleValue(),
                network.hasLink(terminal, from)
                        ? Decimals.cost(network.linkCost(terminal, to))
                                .subtract(Decimals.cost(network.linkCost(terminal, from)))
                        : null);
    }
}

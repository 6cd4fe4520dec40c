package org.hubplan.web.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.web.map.Load;
import org.jspecify.annotations.Nullable;

/**
 * A terminal that the chosen plan homes otherwise than the compared one.
 *
 * @param from null, like {@code to}, where that plan leaves the terminal unserved
 * @param costChange of its link; null where either plan has none for it in this network, and where it depends on what is dug
 */
public record ChangedHome(
        Terminal terminal,
        @Nullable Load from,
        @Nullable Load to,
        double demand,
        @Nullable BigDecimal costChange) {

    /** Unless terminals may go unserved, one that the compared plan leaves without a concentrator is just new. */
    static List<Integer> terminals(Rules rules, Plan before, Plan after) {
        return IntStream.range(0, after.size())
                .filter(terminal -> (rules.mayLeaveUnserved() || before.concentratorOf(terminal) != Network.NONE)
                        && before.concentratorOf(terminal) != after.concentratorOf(terminal))
                .boxed()
                .toList();
    }

    static ChangedHome of(Scenario scenario, int terminal, Plan before, Plan after, List<Load> loads) {
        Network network = scenario.network();
        int from = before.concentratorOf(terminal);
        int to = after.concentratorOf(terminal);
        return new ChangedHome(
                network.terminals().get(terminal),
                from == Network.NONE ? null : loads.get(from),
                to == Network.NONE ? null : loads.get(to),
                network.linkDemand(terminal, to) * scenario.demandFactor().doubleValue(),
                from != Network.NONE && to != Network.NONE && network.hasLink(terminal, from) && !network.hasTrenches()
                        ? Decimals.cost(network.linkCost(terminal, to))
                                .subtract(Decimals.cost(network.linkCost(terminal, from)))
                        : null);
    }
}

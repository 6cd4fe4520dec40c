package org.hubplan.web.alternatives;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.alternatives.TerminalChoices;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.web.map.Load;
import org.jspecify.annotations.Nullable;

/**
 * Where one terminal could go, seen from the chosen plan.
 *
 * @param demand on its present link, growth included
 * @param options its cheapest links, and any other that it uses today, under the rules or in an alternative
 */
public record TerminalOptions(Terminal terminal, BigDecimal demand, boolean settled, List<Option> options) {
    private static final int CHEAPEST_LISTED = 5;

    /**
     * @param extraCost over the terminal's link in the chosen plan
     * @param fits whether the concentrator could take it with nothing else moved
     * @param uses how many of the run's alternatives take this link
     * @param bar the rule that excludes the link, if one does
     */
    public record Option(
            Load concentrator,
            BigDecimal cost,
            BigDecimal extraCost,
            boolean chosen,
            boolean today,
            boolean pinned,
            boolean fits,
            int uses,
            @Nullable String bar) {}

    static TerminalOptions of(Scenario scenario, int terminal, Plan plan, List<Load> loads, TerminalChoices tally) {
        Network network = scenario.network();
        int home = plan.concentratorOf(terminal);
        Map<Integer, Integer> uses = new HashMap<>();
        tally.choices().forEach(choice -> uses.put(network.concentratorIndex(choice.concentrator()), choice.count()));
        Map<Integer, BigDecimal> costs = IntStream.range(0, loads.size())
                .filter(site -> network.hasLink(terminal, site))
                .boxed()
                .collect(Collectors.toMap(site -> site, site -> Decimals.cost(network.linkCost(terminal, site))));
        BigDecimal present = Objects.requireNonNull(costs.get(home));
        List<Option> options = new ArrayList<>();
        costs.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEachOrdered(link -> {
            int site = link.getKey();
            if (options.size() < CHEAPEST_LISTED || uses.containsKey(site) || site == network.current(terminal)) {
                options.add(new Option(
                        loads.get(site),
                        link.getValue(),
                        link.getValue().subtract(present),
                        site == home,
                        site == network.current(terminal),
                        site == scenario.pin(terminal),
                        site == home || loads.get(site).room().compareTo(demand(scenario, terminal, site)) >= 0,
                        uses.getOrDefault(site, 0),
                        bar(scenario, terminal, site, link.getValue())));
            }
        });
        return new TerminalOptions(
                network.terminals().get(terminal), demand(scenario, terminal, home), tally.settled(), options);
    }

    private static BigDecimal demand(Scenario scenario, int terminal, int site) {
        return Decimals.of(scenario.network().linkDemand(terminal, site)).multiply(scenario.demandFactor());
    }

    private static @Nullable String bar(Scenario scenario, int terminal, int site, BigDecimal cost) {
        Double dearest = scenario.rules().maxLinkCost();
        if (scenario.isClosed(site)) {
            return "Closed";
        }
        if (scenario.isForbidden(terminal, site)) {
            return "Forbidden";
        }
        return dearest != null && cost.compareTo(Decimals.cost(dearest)) > 0 ? "Too dear" : null;
    }
}

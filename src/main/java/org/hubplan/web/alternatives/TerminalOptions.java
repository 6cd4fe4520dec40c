package org.hubplan.web.alternatives;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.alternatives.TerminalChoices;
import org.hubplan.formats.preparation.LengthUnit;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.PricedLink;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.web.map.Load;
import org.jspecify.annotations.Nullable;

/**
 * Where one terminal could go, seen from the chosen plan.
 *
 * @param demand on its present link, growth included
 * @param options its cheapest links, and any other that it uses today, under the rules or in an alternative
 * @param served whether the chosen plan gives it a home
 * @param notes by concentrator id: that it is the backup, or which limit other than its load is in the way
 * @param agreed whether all alternatives home it alike, which alone does not make it settled
 * @param way up to the top tier; empty on one tier without trenches
 */
public record TerminalOptions(
        Terminal terminal,
        BigDecimal demand,
        boolean settled,
        List<Option> options,
        boolean served,
        Map<String, String> notes,
        boolean agreed,
        List<Hop> way) {
    private static final int CHEAPEST_LISTED = 5;

    /** A link or uplink, and the concentrator that it leads to. */
    public record Hop(Load to, PricedLink link) {}

    /**
     * @param extraCost over the terminal's link in the chosen plan, if it has one
     * @param fits whether the concentrator has room for its main demand with nothing else moved
     * @param uses how many of the run's alternatives take this link
     * @param bar the rule that excludes the link, if one does
     * @param length with its unit, where the link has one that is not its cost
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
            @Nullable String bar,
            @Nullable String length) {}

    static TerminalOptions of(Scenario scenario, int terminal, Plan plan, List<Load> loads, TerminalChoices tally) {
        Network network = scenario.network();
        int home = plan.concentratorOf(terminal);
        Map<Integer, Integer> uses = new HashMap<>();
        tally.choices().forEach(choice -> uses.put(network.concentratorIndex(choice.concentrator()), choice.count()));
        Map<Integer, BigDecimal> costs = IntStream.range(0, loads.size())
                .filter(site -> network.hasLink(terminal, site))
                .boxed()
                .collect(Collectors.toMap(site -> site, site -> Decimals.cost(network.linkCost(terminal, site))));
        BigDecimal present = costs.getOrDefault(home, BigDecimal.ZERO);
        int backup = plan.backupOf(terminal);
        Map<String, String> notes = new HashMap<>();
        List<Option> options = new ArrayList<>();
        costs.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEachOrdered(link -> {
            int site = link.getKey();
            if (options.size() < CHEAPEST_LISTED
                    || uses.containsKey(site)
                    || site == network.current(terminal)
                    || site == backup) {
                String note = site == backup
                        ? "Backup"
                        : site == home ? null : shortage(scenario, terminal, site, loads.get(site));
                if (note != null) {
                    notes.put(network.concentrators().get(site).id(), note);
                }
                options.add(new Option(
                        loads.get(site),
                        link.getValue(),
                        link.getValue().subtract(present),
                        site == home,
                        site == network.current(terminal),
                        site == scenario.pin(terminal),
                        site == home || loads.get(site).room().compareTo(demand(scenario, terminal, site)) >= 0,
                        uses.getOrDefault(site, 0),
                        bar(scenario, terminal, site),
                        length(network, terminal, site)));
            }
        });
        return new TerminalOptions(
                network.terminals().get(terminal),
                demand(scenario, terminal, home),
                tally.settled(),
                options,
                home != Network.NONE,
                notes,
                tally.agreed(),
                way(scenario, terminal, plan, loads));
    }

    private static List<Hop> way(Scenario scenario, int terminal, Plan plan, List<Load> loads) {
        List<Hop> hops = new ArrayList<>();
        if (scenario.network().tiers() > 1 || scenario.network().hasTrenches()) {
            PlanLinks links = new Checker(scenario).linksOf(plan, 0);
            PricedLink link = links.home(terminal);
            for (int site = plan.concentratorOf(terminal);
                    site != Network.NONE && link != null;
                    site = plan.parentOf(site)) {
                hops.add(new Hop(loads.get(site), link));
                link = links.uplink(site);
            }
        }
        return hops;
    }

    /** Null where there is none. */
    public @Nullable String noteOn(Option option) {
        return notes.get(option.concentrator().site().id());
    }

    private static @Nullable String length(Network network, int terminal, int site) {
        double length = network.hasTrenches() ? Double.NaN : network.linkLength(terminal, site);
        return Double.isNaN(length) || length == network.linkCost(terminal, site)
                ? null
                : Decimals.text(Decimals.of(length).round(new MathContext(4)))
                        + LengthUnit.of(network).map(unit -> " " + unit).orElse(" long");
    }

    private static @Nullable String shortage(Scenario scenario, int terminal, int site, Load load) {
        boolean isFull = Stream.of(load.site().maxTerminals(), scenario.rules().maxTerminals())
                .anyMatch(most -> most != null && load.terminals() >= most);
        return load.resources().stream()
                .filter(resource ->
                        !resource.hasRoomFor(scenario.network().linkDemand(terminal, site, resource.name())))
                .map(resource -> "Short of " + resource.name())
                .findFirst()
                .orElse(isFull ? "At its most terminals" : null);
    }

    private static BigDecimal demand(Scenario scenario, int terminal, int site) {
        return Decimals.of(scenario.network().linkDemand(terminal, site)).multiply(scenario.demandFactor());
    }

    /** The rule that excludes a link, in a word; null if none does. */
    public static @Nullable String bar(Scenario scenario, int terminal, int site) {
        BigDecimal cost = Decimals.cost(scenario.network().linkCost(terminal, site));
        Double dearest = scenario.rules().maxLinkCost();
        if (scenario.isClosed(site)) {
            return "Closed";
        }
        if (scenario.isForbidden(terminal, site)) {
            return "Forbidden";
        }
        Double longest = scenario.rules().maxLinkLength();
        if (longest != null && scenario.network().linkLength(terminal, site) > longest) {
            return "Too long";
        }
        return dearest != null && cost.compareTo(Decimals.cost(dearest)) > 0 ? "Too dear" : null;
    }
}

package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One period of a programme as an ordinary scenario: the terminals that are there then, at their forecasts, under that
 * period's rules. It has all concentrators, under the same indices.
 */
public final class PeriodScenario {
    private final Scenario scenario;
    private final int allTerminals;

    /** Per terminal of the period: its index in the whole network. */
    private final int[] terminals;

    private PeriodScenario(Scenario whole, int index, @Nullable Plan before, List<Concentrator> concentrators) {
        Network network = whole.network();
        Period period = whole.periods().get(index);
        allTerminals = network.terminals().size();
        terminals = IntStream.range(0, allTerminals)
                .filter(terminal -> network.terminals().get(terminal).isThereIn(period.name()))
                .toArray();
        List<Terminal> present = new ArrayList<>();
        for (int terminal : terminals) {
            Terminal site = network.terminals().get(terminal);
            int home = before == null ? Network.NONE : before.concentratorOf(terminal);
            present.add(site.withDemand(site.demandIn(period.name()))
                    .withForecast(Map.of())
                    .withCurrent(
                            home == Network.NONE
                                    ? null
                                    : concentrators.get(home).id()));
        }
        // The whole scenario has turned the marks into its rule, and its rule on installed sites into the sites'
        // fields.
        List<Concentrator> unmarked = concentrators.stream()
                .map(site -> site.required() ? site.toBuilder().required(false).build() : site)
                .toList();
        Network own = network.withSites(present, unmarked, linksOfPresent(network.links()));
        scenario = new Scenario(
                own,
                among(period.over(whole.rules()).without(Rule.INSTALLED), id -> own.terminalIndex(id) != Network.NONE));
    }

    /** The period whatever came before it. Only in the first does any terminal have a home to move from. */
    public static PeriodScenario alone(Scenario whole, int index) {
        Network network = whole.network();
        return new PeriodScenario(whole, index, index == 0 ? network.currentPlan() : null, network.concentrators());
    }

    /** The period that follows these: the last one's homes are today's, and what they bought is installed. */
    public static PeriodScenario after(Scenario whole, List<Plan> earlier) {
        Network network = whole.network();
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        for (int index = 0; index < earlier.size(); index++) {
            Plan plan = earlier.get(index);
            List<String> required =
                    whole.periods().get(index).over(whole.rules()).required();
            IntStream.concat(
                            IntStream.range(0, plan.size())
                                    .flatMap(each -> IntStream.of(plan.concentratorOf(each), plan.backupOf(each))),
                            requireNonNullElse(required, List.<String>of()).stream()
                                    .mapToInt(network::concentratorIndex))
                    .filter(site -> site != Network.NONE)
                    .distinct()
                    .forEach(site -> sites.set(site, sites.get(site).installedAt(plan.sizeOf(site))));
        }
        Plan before = earlier.isEmpty() ? network.currentPlan() : earlier.get(earlier.size() - 1);
        return new PeriodScenario(whole, earlier.size(), before, sites);
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The index in the whole network of one of this period's terminals. */
    public int terminal(int own) {
        return terminals[own];
    }

    /** A plan of this scenario as one of the whole network. */
    public Plan lifted(Plan own) {
        Plan plan = own;
        for (DecisionKind kind : List.of(DecisionKind.HOME, DecisionKind.BACKUP)) {
            int[] chosen = new int[allTerminals];
            Arrays.fill(chosen, Network.NONE);
            for (int index = 0; index < terminals.length; index++) {
                chosen[terminals[index]] = own.choice(kind, index);
            }
            plan = plan.with(kind, chosen);
        }
        return plan;
    }

    /** This period's plan of the whole network, as one of this scenario. */
    public Plan reduced(Plan ofWhole) {
        Plan plan = ofWhole;
        for (DecisionKind kind : List.of(DecisionKind.HOME, DecisionKind.BACKUP)) {
            plan = plan.with(
                    kind,
                    Arrays.stream(terminals)
                            .map(terminal -> ofWhole.choice(kind, terminal))
                            .toArray());
        }
        return plan;
    }

    private @Nullable LinkTable linksOfPresent(@Nullable LinkTable links) {
        if (links == null || terminals.length == allTerminals) {
            return links;
        }
        LinkTable.Builder kept = new LinkTable.Builder();
        for (int index = 0; index < terminals.length; index++) {
            for (int link = links.first(terminals[index]); link < links.end(terminals[index]); link++) {
                kept.copy(index, links.concentrator(link), links, link);
            }
        }
        return kept.build(terminals.length);
    }

    private static Rules among(Rules rules, Predicate<String> isThere) {
        return rules.toBuilder()
                .set(
                        Rule.PINNED,
                        requireNonNullElse(rules.pinned(), Map.<String, String>of()).entrySet().stream()
                                .filter(pin -> isThere.test(pin.getKey()))
                                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .set(
                        Rule.FORBIDDEN,
                        requireNonNullElse(rules.forbidden(), List.<Rules.Link>of()).stream()
                                .filter(link -> isThere.test(link.terminal()))
                                .toList())
                .set(Rule.TOGETHER, groupsAmong(rules.together(), isThere))
                .set(Rule.APART, groupsAmong(rules.apart(), isThere))
                .build();
    }

    private static List<List<String>> groupsAmong(@Nullable List<List<String>> groups, Predicate<String> isThere) {
        return requireNonNullElse(groups, List.<List<String>>of()).stream()
                .map(group -> group.stream().filter(isThere).toList())
                .filter(group -> group.size() > 1)
                .toList();
    }
}

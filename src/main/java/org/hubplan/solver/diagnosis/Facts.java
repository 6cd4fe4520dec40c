package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.problem.Problem;

/** A problem's sites and amounts as the planner knows them: ids, and exact decimals with growth and reserve applied. */
final class Facts {
    private static final int MOST_NAMED = 5;

    private final Problem problem;
    private final Scenario scenario;
    private final Network network;

    Facts(Problem problem) {
        this.problem = problem;
        scenario = problem.scenario();
        network = scenario.network();
    }

    String terminal(int terminal) {
        return network.terminals().get(terminal).id();
    }

    String concentrator(int concentrator) {
        return network.concentrators().get(concentrator).id();
    }

    List<String> terminals(List<Integer> terminals) {
        return terminals.stream().map(this::terminal).toList();
    }

    List<String> concentrators(List<Integer> concentrators) {
        return concentrators.stream().map(this::concentrator).toList();
    }

    BigDecimal demand(int terminal, int concentrator) {
        return Decimals.tidy(
                Decimals.of(network.linkDemand(terminal, concentrator)).multiply(scenario.demandFactor()));
    }

    /** The least that the terminal can put on a concentrator. */
    BigDecimal demand(int terminal) {
        if (problem.hasExactDemands()) {
            return problem.userDemand(problem.leastDemand(terminal));
        }
        LinkTable links = network.links();
        IntStream ends = links == null
                ? IntStream.of(0)
                : IntStream.range(links.first(terminal), links.end(terminal))
                        .map(links::concentrator)
                        .filter(concentrator -> problem.cost(terminal, concentrator) != Problem.NO_LINK);
        return ends.mapToObj(concentrator -> demand(terminal, concentrator))
                .min(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
    }

    BigDecimal demand(List<Integer> terminals) {
        return Decimals.tidy(terminals.stream().map(this::demand).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    BigDecimal capacity(int concentrator) {
        return Decimals.tidy(scenario.usableCapacity(concentrator));
    }

    BigDecimal capacity(List<Integer> concentrators) {
        return Decimals.tidy(concentrators.stream().map(this::capacity).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** The capacity to install for this much to be usable; under a reserve of 100% none is enough, so it is left out. */
    BigDecimal withReserve(BigDecimal usable) {
        Double reserve = scenario.rules().reservePercent();
        if (reserve == null || reserve == 100) {
            return Decimals.tidy(usable);
        }
        BigDecimal share = BigDecimal.ONE.subtract(Decimals.of(reserve).movePointLeft(2));
        return Decimals.tidy(
                usable.divide(share, Math.max(2, usable.stripTrailingZeros().scale()), RoundingMode.CEILING));
    }

    /** Which rules shaped the amounts in a message, as a sentence to append; empty where none did. */
    String ruleNote() {
        Rules rules = scenario.rules();
        List<String> applied = new ArrayList<>();
        if (rules.demandFactor() != null) {
            applied.add("the demand factor of " + Decimals.text(rules.demandFactor()));
        }
        if (rules.reservePercent() != null) {
            applied.add("the reserve of " + Decimals.text(rules.reservePercent()) + "%");
        }
        return applied.isEmpty() ? "" : " These figures include " + String.join(" and ", applied) + ".";
    }

    /** The remedy, or else the easing of any rule that raises demand or lowers capacity. */
    String orEaseRules(String remedy) {
        Rules rules = scenario.rules();
        List<String> remedies = new ArrayList<>(List.of(remedy));
        if (rules.closed() != null) {
            remedies.add("reopen " + list(rules.closed(), Function.identity(), "or"));
        }
        if (rules.reservePercent() != null) {
            remedies.add("lower the reserve");
        }
        if (rules.demandFactor() != null && rules.demandFactor() > 1) {
            remedies.add("lower the demand factor");
        }
        return String.join(", or ", remedies) + ".";
    }

    /** "A, B and C", or the first few "and 12 more". Only those that are shown are described. */
    static <T> String list(List<T> items, Function<T, String> describe) {
        return list(items, describe, "and");
    }

    private static <T> String list(List<T> items, Function<T, String> describe, String conjunction) {
        int shown = items.size() > MOST_NAMED + 1 ? MOST_NAMED : items.size();
        List<String> words =
                new ArrayList<>(items.stream().limit(shown).map(describe).toList());
        if (shown < items.size()) {
            words.add(items.size() - shown + " more");
        }
        String last = words.remove(words.size() - 1);
        return words.isEmpty() ? last : String.join(", ", words) + " " + conjunction + " " + last;
    }

    /** "1 terminal is" or "3 terminals are". */
    static String count(List<?> items, String singular, String plural) {
        return items.size() + " " + (items.size() == 1 ? singular : plural);
    }
}

package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.problem.Problem;

/** Finds terminals that no plan can home, even if they were the only ones. */
final class TerminalProofs {
    private final Problem problem;
    private final Scenario scenario;
    private final Network network;
    private final Facts facts;

    TerminalProofs(Problem problem) {
        this.problem = problem;
        scenario = problem.scenario();
        network = scenario.network();
        facts = new Facts(problem);
    }

    List<Cause> find() {
        LinkSearch fitting = problem.newLinkSearch();
        LinkSearch any = problem.newLinkSearch();
        for (int concentrator = 0; concentrator < problem.concentrators(); concentrator++) {
            fitting.setRoom(concentrator, generousCapacity(problem, concentrator));
            any.setRoom(concentrator, scenario.isClosed(concentrator) ? -1 : Long.MAX_VALUE);
        }
        List<Integer> clashing = new ArrayList<>();
        List<Integer> unlinked = new ArrayList<>();
        List<Integer> tooLarge = new ArrayList<>();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            int pin = scenario.pin(terminal);
            if (pin != Network.NONE) {
                if (problem.cost(terminal, pin) == Problem.NO_LINK) {
                    clashing.add(terminal);
                }
            } else if (fitting.cheapest(terminal, 1) == 0) {
                (any.cheapest(terminal, 1) == 0 ? unlinked : tooLarge).add(terminal);
            }
        }
        List<Cause> causes = new ArrayList<>();
        if (!clashing.isEmpty()) {
            causes.add(pinClash(clashing));
        }
        if (!unlinked.isEmpty()) {
            causes.add(noLink(unlinked));
        }
        if (!tooLarge.isEmpty()) {
            causes.add(tooLarge(tooLarge));
        }
        return causes;
    }

    /** No demand above this fits, even where demands were rounded up. Nothing fits a closed concentrator. */
    static long generousCapacity(Problem problem, int concentrator) {
        return problem.scenario().isClosed(concentrator) ? -1 : problem.generousCapacity(concentrator);
    }

    private Cause pinClash(List<Integer> terminals) {
        String message = "%s with the network or another rule: %s."
                .formatted(Facts.count(terminals, "pin clashes", "pins clash"), Facts.list(terminals, this::clash));
        List<Integer> pins = terminals.stream().map(scenario::pin).distinct().toList();
        return new Cause(
                CauseKind.PIN_CLASH,
                message,
                "Remove each such pin, or allow its link.",
                facts.terminals(terminals),
                facts.concentrators(pins),
                null,
                null);
    }

    private String clash(int terminal) {
        int pin = scenario.pin(terminal);
        String why;
        if (scenario.isClosed(pin)) {
            why = "which is closed";
        } else if (!network.hasLink(terminal, pin)) {
            why = "there is no such link";
        } else if (scenario.isForbidden(terminal, pin)) {
            why = "that link is forbidden";
        } else {
            why = "that link costs %s, over maxLinkCost".formatted(linkCost(terminal, pin));
        }
        return "%s to %s (%s)".formatted(facts.terminal(terminal), facts.concentrator(pin), why);
    }

    private Cause noLink(List<Integer> terminals) {
        String message = "%s no link left: %s."
                .formatted(Facts.count(terminals, "terminal has", "terminals have"), Facts.list(terminals, this::lack));
        Rules rules = scenario.rules();
        List<String> remedies = new ArrayList<>();
        remedies.add(network.links() == null ? "Add a concentrator within reach" : "Add a link for each");
        if (rules.maxLinkCost() != null) {
            remedies.add("raise maxLinkCost from " + Decimals.text(rules.maxLinkCost()));
        }
        if (rules.closed() != null) {
            remedies.add("reopen a closed concentrator");
        }
        if (rules.forbidden() != null) {
            remedies.add("allow a forbidden link");
        }
        String remedy = String.join(", or ", remedies) + ".";
        return new Cause(CauseKind.NO_LINK, message, remedy, facts.terminals(terminals), List.of(), null, null);
    }

    private String lack(int terminal) {
        List<Integer> linked = IntStream.range(0, problem.concentrators())
                .filter(concentrator -> network.hasLink(terminal, concentrator))
                .boxed()
                .toList();
        String why = linked.stream()
                .filter(site -> !scenario.isClosed(site) && !scenario.isForbidden(terminal, site))
                .min(Comparator.comparingDouble(site -> network.linkCost(terminal, site)))
                .map(site ->
                        "its cheapest, to %s, costs %s".formatted(facts.concentrator(site), linkCost(terminal, site)))
                .orElse(linked.isEmpty() ? "none is listed" : "all are forbidden or lead to closed concentrators");
        return "%s (%s)".formatted(facts.terminal(terminal), why);
    }

    private Cause tooLarge(List<Integer> found) {
        List<Integer> terminals = found.stream()
                .sorted(Comparator.comparingLong(terminal -> -problem.leastDemand(terminal)))
                .toList();
        int largest = terminals.get(0);
        int nearestFit = nearestFit(largest);
        BigDecimal demand = facts.demand(largest, nearestFit);
        String message = "%s too large for every concentrator within reach: %s.%s"
                .formatted(
                        Facts.count(terminals, "terminal is", "terminals are"),
                        Facts.list(terminals, this::excess),
                        facts.ruleNote());
        String remedy = "Split each such terminal, or enlarge a concentrator for it (%s needs a capacity of %s)"
                .formatted(facts.terminal(largest), Decimals.text(facts.withReserve(demand)));
        return new Cause(
                CauseKind.TERMINAL_TOO_LARGE,
                message,
                facts.orEaseRules(remedy),
                facts.terminals(terminals),
                List.of(facts.concentrator(nearestFit)),
                demand,
                facts.capacity(nearestFit));
    }

    private String excess(int terminal) {
        int concentrator = nearestFit(terminal);
        return "%s (demand %s, but %s holds only %s)"
                .formatted(
                        facts.terminal(terminal),
                        Decimals.text(facts.demand(terminal, concentrator)),
                        facts.concentrator(concentrator),
                        Decimals.text(facts.capacity(concentrator)));
    }

    /** The concentrator within reach that falls least short of the terminal's demand. */
    private int nearestFit(int terminal) {
        return IntStream.range(0, problem.concentrators())
                .filter(concentrator -> problem.cost(terminal, concentrator) != Problem.NO_LINK)
                .boxed()
                .min(Comparator.comparing(site -> facts.demand(terminal, site).subtract(facts.capacity(site))))
                .orElseThrow();
    }

    private String linkCost(int terminal, int concentrator) {
        return Decimals.text(Decimals.cost(network.linkCost(terminal, concentrator)));
    }
}

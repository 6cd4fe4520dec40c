package org.hubplan.solver.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.reduction.LinkRules;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** Finds terminals, groups that share a home, and backups that no plan can place, even if they were the only ones. */
final class TerminalProofs {
    /** Past this many sites without one that fits in every measure, a terminal is left to the search. */
    private static final int MOST_SITES_TRIED = 256;

    private final ReducedScenario problem;
    private final Network network;
    private final Mapping mapping;

    private final List<Measure> measures;
    private final Facts facts;
    private final LinkRules linkRules;
    private final Reach fitting;
    private final Reach any;

    TerminalProofs(ReducedScenario problem, List<Measure> measures) {
        this.problem = problem;
        this.measures = measures;
        network = problem.scenario().network();
        mapping = problem.mapping();
        linkRules = new LinkRules(problem.scenario());
        facts = new Facts(problem);
        fitting = new Reach(problem);
        any = Reach.ignoringCapacity(problem);
    }

    List<Cause> find(BooleanSupplier interrupted) {
        List<Integer> clashing = new ArrayList<>();
        List<Integer> unlinked = new ArrayList<>();
        List<Integer> tooLarge = new ArrayList<>();
        List<Integer> placeable = new ArrayList<>();
        Reach.allThatMustBeServed(problem)
                .filter(terminal -> mapping.role(terminal) == Mapping.Role.HOME)
                .takeWhile(terminal -> terminal % 256 != 255 || !interrupted.getAsBoolean())
                .forEach(terminal -> {
                    int pin = Reach.pin(problem, terminal);
                    if (pin != Network.NONE) {
                        if (!Reach.hasLink(problem, terminal, pin)) {
                            clashing.add(terminal);
                        }
                    } else if (fitting.cheapest(terminal, 1) == 0) {
                        (any.cheapest(terminal, 1) == 0 ? unlinked : tooLarge).add(terminal);
                    } else if (measures.size() > 1) {
                        placeable.add(terminal);
                    }
                });
        List<Cause> causes = new ArrayList<>();
        if (!clashing.isEmpty()) {
            causes.add(pinClash(clashing));
        }
        if (!unlinked.isEmpty()) {
            causes.add(noLink(unlinked));
        }
        if (!tooLarge.isEmpty()) {
            causes.add(tooLarge(tooLarge, measures.get(0)));
        }
        for (Measure measure : measures.subList(1, measures.size())) {
            List<Integer> found = placeable.stream()
                    .takeWhile(terminal -> !interrupted.getAsBoolean())
                    .filter(terminal -> fitsNowhere(terminal, measure))
                    .toList();
            if (!found.isEmpty()) {
                causes.add(tooLarge(found, measure));
            }
        }
        return causes;
    }

    private boolean fitsNowhere(int terminal, Measure measure) {
        for (int count = 1; count <= MOST_SITES_TRIED; count *= 4) {
            int found = any.cheapest(terminal, count);
            for (int rank = 0; rank < found; rank++) {
                BigDecimal capacity = measure.capacity(any.site(rank));
                if (capacity == null || measure.amount(terminal, any.site(rank)).compareTo(capacity) <= 0) {
                    return false;
                }
            }
            if (found < count) {
                return true;
            }
        }
        return false;
    }

    private Cause pinClash(List<Integer> terminals) {
        String message = "%s with the network or another rule: %s."
                .formatted(Words.count(terminals, "pin clashes", "pins clash"), Words.list(terminals, this::clash));
        List<Integer> pins = terminals.stream()
                .map(terminal -> Reach.pin(problem, terminal))
                .distinct()
                .toList();
        String need = Words.need("dropping each such pin, or allowing its link");
        return facts.cause(CauseKind.PIN_CLASH, message, need, terminals, pins);
    }

    private String clash(int terminal) {
        int pin = Reach.pin(problem, terminal);
        List<Integer> members = facts.members(List.of(terminal));
        int barred = members.stream()
                .filter(member -> !network.hasLink(member, pin) || exclusion(member, pin) != null)
                .findFirst()
                .orElseThrow();
        String why = !network.hasLink(barred, pin)
                ? "there is no such link"
                : switch (requireNonNull(exclusion(barred, pin))) {
                    case CLOSED -> "which is closed";
                    case FORBIDDEN -> "that link is forbidden";
                    case PINNED_ELSEWHERE -> "it is pinned elsewhere";
                    case TOO_LONG -> "that link is longer than maxLinkLength";
                    case TOO_DEAR -> "that link costs %s, over maxLinkCost".formatted(linkCost(barred, pin));
                };
        String whose = members.size() == 1 ? "" : ", for " + facts.member(barred);
        return "%s to %s (%s%s)".formatted(facts.terminal(terminal), facts.site(pin), why, whose);
    }

    private Cause noLink(List<Integer> terminals) {
        String message = "%s no link left: %s."
                .formatted(
                        Words.count(facts.members(terminals), "terminal has", "terminals have"),
                        Words.list(
                                terminals, terminal -> "%s (%s)".formatted(facts.terminal(terminal), lack(terminal))));
        String need = Words.need("a link that the rules allow for each of them");
        return facts.cause(CauseKind.NO_LINK, message, need, terminals, List.of());
    }

    private String lack(int terminal) {
        if (mapping.memberCount(terminal) > 1) {
            return "they must be together, but no concentrator is within reach of all";
        }
        int member = mapping.member(terminal, 0);
        List<Integer> linked = IntStream.range(0, any.sites())
                .filter(site -> network.hasLink(member, site))
                .boxed()
                .toList();
        return linked.stream()
                .filter(site -> exclusion(member, site) == LinkRules.Exclusion.TOO_DEAR)
                .min(Comparator.comparingDouble(site -> network.linkCost(member, site)))
                .map(site -> "its cheapest, to %s, costs %s".formatted(facts.site(site), linkCost(member, site)))
                .or(() -> linked.stream()
                        .filter(site -> exclusion(member, site) == LinkRules.Exclusion.TOO_LONG)
                        .min(Comparator.comparingDouble(site -> network.linkLength(member, site)))
                        .map(site -> "its shortest, to %s, is %s long"
                                .formatted(
                                        facts.site(site),
                                        Decimals.text(Decimals.cost(network.linkLength(member, site))))))
                .orElse(linked.isEmpty() ? "none is listed" : "all are forbidden or lead to closed concentrators");
    }

    private Cause tooLarge(List<Integer> found, Measure measure) {
        List<Integer> terminals = found.stream()
                .sorted(Comparator.comparingLong(terminal -> -measure.leastUnits(terminal)))
                .toList();
        int largest = terminals.get(0);
        int nearestFit = nearestFit(largest, measure);
        String message = "%s too large for every concentrator within reach: %s."
                .formatted(
                        Words.count(facts.members(terminals), "terminal is", "terminals are"),
                        Words.list(terminals, terminal -> excess(terminal, measure)));
        return new Cause(
                CauseKind.TERMINAL_TOO_LARGE,
                measure.explained(message),
                Words.need("splitting each of them, or more %s within its reach".formatted(measure.noun())),
                facts.terminalIds(terminals),
                facts.siteIds(List.of(nearestFit)),
                measure.amount(largest, nearestFit),
                measure.capacity(nearestFit));
    }

    private String excess(int terminal, Measure measure) {
        int site = nearestFit(terminal, measure);
        return "%s (demand %s, but %s holds only %s)"
                .formatted(
                        facts.terminal(terminal),
                        Decimals.text(measure.amount(terminal, site)),
                        facts.site(site),
                        Decimals.text(requireNonNull(measure.capacity(site))));
    }

    /** The site within reach that falls least short of the terminal's demand. */
    private int nearestFit(int terminal, Measure measure) {
        return IntStream.range(0, any.sites())
                .filter(site -> Reach.hasLink(problem, terminal, site))
                .boxed()
                .min(Comparator.comparing(
                        site -> measure.amount(terminal, site).subtract(requireNonNull(measure.capacity(site)))))
                .orElseThrow();
    }

    private LinkRules.@Nullable Exclusion exclusion(int member, int site) {
        return linkRules.exclusion(member, site, Decimals.millionths(network.linkCost(member, site)), false);
    }

    private String linkCost(int member, int site) {
        return Decimals.text(Decimals.cost(network.linkCost(member, site)));
    }
}

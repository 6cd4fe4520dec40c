package org.hubplan.solver.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;

/** A problem's sites as the planner knows them: by name in messages, and by id in lists. */
public final class Facts {
    private final Scenario scenario;
    private final Network network;
    private final Mapping mapping;
    private final NamedSites names;

    public Facts(ReducedScenario problem) {
        scenario = problem.scenario();
        network = scenario.network();
        mapping = problem.mapping();
        names = new NamedSites(network);
    }

    /** A terminal of the problem: one of the network, a group that shares a home, or a backup. */
    public String terminal(int terminal) {
        List<Integer> members = members(List.of(terminal));
        String named = Words.list(members, names::terminal);
        if (mapping.role(terminal) == Mapping.Role.BACKUP) {
            return "the backup of " + named;
        }
        return members.size() == 1 ? named : "the group of " + named;
    }

    /** A terminal of the network. */
    String member(int member) {
        return names.terminal(member);
    }

    String site(int site) {
        return names.concentrator(site);
    }

    /** The network's terminals that these of the problem stand for. */
    List<Integer> members(List<Integer> terminals) {
        return terminals.stream()
                .flatMap(terminal -> IntStream.range(0, mapping.memberCount(terminal))
                        .mapToObj(index -> mapping.member(terminal, index)))
                .distinct()
                .toList();
    }

    public List<String> terminalIds(List<Integer> terminals) {
        return memberIds(members(terminals));
    }

    List<String> memberIds(List<Integer> members) {
        return members.stream()
                .map(member -> network.terminals().get(member).id())
                .toList();
    }

    List<String> siteIds(List<Integer> sites) {
        return sites.stream()
                .map(site -> network.concentrators().get(site).id())
                .toList();
    }

    /** A cause that is not about amounts. */
    Cause cause(CauseKind kind, String message, String need, List<Integer> terminals, List<Integer> sites) {
        return new Cause(kind, message, need, terminalIds(terminals), siteIds(sites), null, null);
    }

    /** Which rules shaped the main demands and capacities in a message, as a sentence to append; empty where none did. */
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
}

package org.hubplan.web.alternatives;

import java.util.List;
import org.hubplan.alternatives.TerminalChoices;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;

/** A terminal's concentrators across the alternatives, with the sites themselves in place of their ids. */
public record NamedChoices(Terminal terminal, List<Use> uses, int unserved) {

    /** One concentrator, and how many alternatives put the terminal on it. */
    public record Use(Concentrator concentrator, int count, int bestRank) {}

    static NamedChoices of(TerminalChoices choices, Network network) {
        return new NamedChoices(
                network.terminals().get(network.terminalIndex(choices.terminal())),
                choices.choices().stream()
                        .map(choice -> new Use(
                                network.concentrators().get(network.concentratorIndex(choice.concentrator())),
                                choice.count(),
                                choice.bestRank()))
                        .toList(),
                choices.unserved());
    }
}

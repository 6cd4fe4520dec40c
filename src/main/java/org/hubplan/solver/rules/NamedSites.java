package org.hubplan.solver.rules;

import java.util.List;
import org.hubplan.model.Network;
import org.hubplan.model.Site;

/** What messages call a network's sites: by name, by id where there is none, and by both where a name is shared. */
public final class NamedSites {
    private final Network network;

    public NamedSites(Network network) {
        this.network = network;
    }

    String terminal(int terminal) {
        return of(network.terminals().get(terminal), network.terminals());
    }

    String terminal(String id) {
        return terminal(network.terminalIndex(id));
    }

    public String concentrator(int concentrator) {
        return of(network.concentrators().get(concentrator), network.concentrators());
    }

    public String concentrator(String id) {
        return concentrator(network.concentratorIndex(id));
    }

    /** A message names few sites, so a scan for each costs less than an index of all. */
    private static String of(Site site, List<? extends Site> all) {
        String name = site.name();
        if (name == null || name.isBlank()) {
            return site.id();
        }
        boolean shared =
                all.stream().filter(other -> name.equals(other.name())).limit(2).count() > 1;
        return shared ? "%s [%s]".formatted(name, site.id()) : name;
    }
}

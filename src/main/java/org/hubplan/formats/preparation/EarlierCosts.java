package org.hubplan.formats.preparation;

import java.util.List;
import java.util.Objects;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;

/** Keeps the links between sites that have not moved as they were, since a planner may have edited or removed some. */
final class EarlierCosts {
    private EarlierCosts() {}

    /** @param listed whether the planner has listed the pairs, so that all of them are wanted */
    static Network kept(Network measured, Network before, boolean listed) {
        LinkTable fresh = measured.links();
        LinkTable old = before.links();
        if (fresh == null || old == null) {
            return measured;
        }
        int[] hubs = measured.concentrators().stream()
                .mapToInt(site -> ifUnmoved(site, before.concentratorIndex(site.id()), before.concentrators()))
                .toArray();
        LinkTable.Builder links = new LinkTable.Builder().nearest(fresh.nearest());
        for (int terminal = 0; terminal < measured.terminals().size(); terminal++) {
            Terminal site = measured.terminals().get(terminal);
            int was = ifUnmoved(site, before.terminalIndex(site.id()), before.terminals());
            for (int link = fresh.first(terminal); link < fresh.end(terminal); link++) {
                int hub = fresh.concentrator(link);
                int kept =
                        was == Network.NONE || hubs[hub] == Network.NONE ? Integer.MAX_VALUE : old.find(was, hubs[hub]);
                if (kept == Integer.MAX_VALUE || (kept < 0 && listed)) {
                    links.copy(terminal, hub, fresh, link);
                } else if (kept >= 0) {
                    links.add(
                                    terminal,
                                    hub,
                                    old.cost(kept),
                                    fresh.hasDemand(link) ? fresh.demand(link) : null,
                                    fresh.demands(link))
                            .length(Double.isNaN(old.length(kept)) ? fresh.length(link) : old.length(kept));
                }
            }
        }
        return measured.withSites(
                measured.terminals(),
                measured.concentrators(),
                links.build(measured.terminals().size()));
    }

    private static int ifUnmoved(Site site, int index, List<? extends Site> before) {
        return index != Network.NONE
                        && Objects.equals(site.position(), before.get(index).position())
                ? index
                : Network.NONE;
    }
}

package org.hubplan.formats.imports;

import java.util.stream.IntStream;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;

/** The revision whose tables a partial import keeps. */
record Revised(Network network, Provenance provenance) {

    /** Whether its links are those that its routes give, and not pairs that a planner listed. */
    boolean isMeasured() {
        LinkTable links = network.links();
        if (network.routes() == null || links == null || network.nearest() != null) {
            return network.routes() != null;
        }
        return !provenance.hasTable(TableKind.LINKS)
                && !network.hasTrenches()
                && links.resources().isEmpty()
                && IntStream.range(0, links.size()).noneMatch(links::hasDemand);
    }

    /** Whether a table of links only chooses the pairs, whose costs the routes give. */
    boolean measuresListedLinks() {
        return !isMeasured()
                && provenance.imports().stream().anyMatch(read -> read.files().containsKey("routes"));
    }

    /** Without what is measured anew for the next revision. */
    Network given() {
        if (!isMeasured()) {
            return network;
        }
        boolean listsUplinks = network.hasTrenches() || provenance.hasTable(TableKind.UPLINKS);
        return network.withRoutes(network.hasTrenches() ? network.routes() : null)
                .withSites(network.terminals(), network.concentrators(), null)
                .withUplinks(listsUplinks ? network.uplinks() : null);
    }
}

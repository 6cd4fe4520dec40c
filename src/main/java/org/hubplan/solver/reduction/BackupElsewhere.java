package org.hubplan.solver.reduction;

import java.util.HashMap;
import java.util.Map;
import org.hubplan.model.Network;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/**
 * A row for each network terminal and zone: its home and its backup are not both there. The same for each concentrator,
 * where that is the zone or may be half open in a relaxation. Two more rows say that the
 * backup is unserved just if the home is.
 */
final class BackupElsewhere implements SideLimit {
    private static final int ONLY_HOME_SERVED = 0;
    private static final int ONLY_BACKUP_SERVED = 1;
    private static final int FIRST_ZONE = 2;

    private final Network network;
    private final Mapping mapping;
    private final int[] zoneOf;
    private final boolean[] sharesZone;
    private final int rowsPerTerminal;

    BackupElsewhere(Network network, Mapping mapping) {
        this.mapping = mapping;
        Map<String, Integer> firstSite = new HashMap<>();
        zoneOf = new int[network.concentrators().size()];
        sharesZone = new boolean[zoneOf.length];
        rowsPerTerminal = FIRST_ZONE + zoneOf.length + mapping.concentrators();
        this.network = network;
        for (int site = 0; site < zoneOf.length; site++) {
            String zone = network.concentrators().get(site).zone();
            zoneOf[site] = zone == null ? site : firstSite.merge(zone, site, Math::min);
            sharesZone[site] = zoneOf[site] != site;
            sharesZone[zoneOf[site]] = sharesZone[site];
        }
    }

    @Override
    public long bound() {
        return 1;
    }

    @Override
    public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
        int site = mapping.site(concentrator);
        boolean served = site != Network.NONE;
        boolean home = mapping.role(terminal) == Mapping.Role.HOME;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            long firstRow = (long) mapping.member(terminal, index) * rowsPerTerminal;
            if (served && sharesZone[site]) {
                terms.add(firstRow + FIRST_ZONE + zoneOf[site], 1);
            }
            if (served && (!sharesZone[site] || costsToOpen(concentrator))) {
                terms.add(firstRow + FIRST_ZONE + zoneOf.length + concentrator, 1);
            }
            if (mapping.unserved() != Network.NONE) {
                terms.add(firstRow + (home == served ? ONLY_HOME_SERVED : ONLY_BACKUP_SERVED), 1);
            }
        }
    }

    @Override
    public boolean isOfOneConcentrator(long row) {
        return row % rowsPerTerminal >= FIRST_ZONE + zoneOf.length;
    }

    private boolean costsToOpen(int concentrator) {
        return mapping.size(concentrator) != Network.NONE
                || network.concentrators().get(mapping.site(concentrator)).openingCost() > 0;
    }
}

package org.hubplan.solver.reduction;

import java.util.concurrent.atomic.AtomicLongArray;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;

/**
 * Remembers a few geodesic lengths per terminal, since a search asks for the same links again and again and each takes
 * microseconds. An entry packs the concentrator with the length, so threads can share it without a lock.
 */
final class GeodesicCache {
    private static final int MOST_ENTRIES = 1 << 23;

    /** Half the equator in millionths of a kilometre fits in this many bits. */
    private static final int LENGTH_BITS = 36;

    private final Network network;
    private final int slots;
    private final AtomicLongArray entries;

    GeodesicCache(Network network) {
        this.network = network;
        int terminals = network.terminals().size();
        slots = Math.min(network.concentrators().size(), Math.min(256, MOST_ENTRIES / terminals));
        entries = new AtomicLongArray(terminals * slots);
    }

    long millionths(int terminal, int concentrator) {
        int slot = terminal * slots + concentrator % slots;
        long entry = entries.getOpaque(slot);
        if (entry >>> LENGTH_BITS != concentrator + 1L) {
            entry = (concentrator + 1L) << LENGTH_BITS | Decimals.millionths(network.linkCost(terminal, concentrator));
            entries.setOpaque(slot, entry);
        }
        return entry & ((1L << LENGTH_BITS) - 1);
    }
}

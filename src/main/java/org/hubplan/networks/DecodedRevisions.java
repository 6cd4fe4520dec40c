package org.hubplan.networks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.product.MemoryBudget;

/** The networks in recent use. Keyed by content hash, an entry cannot go stale, not even by a rollback. */
final class DecodedRevisions {
    private static final int SHARE_OF_HEAP = 6;
    private static final int BYTES_PER_SITE = 300;
    private static final int BYTES_PER_CORNER = 22;
    private static final int BYTES_PER_LINK = 20;
    private static final int BYTES_PER_LINK_READ = 64;
    private static final int BYTES_PER_RESOURCE_OR_SIZE = 100;

    private final Cache<String, Network> cache = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP)
            .weigher((String hash, Network network) -> bytesOf(network))
            // They give way before an upload or a solve runs out of memory.
            .softValues()
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    /** Also those that are too large to keep, for as long as a solve or a request has them. */
    private final Cache<String, Network> inUse =
            Caffeine.newBuilder().weakValues().build();

    /** Many who ask at once wait for one decoding. In a request, this draws on the {@link MemoryBudget}. */
    Network get(RevisionSummary revision, Supplier<Network> decoding) {
        String hash = revision.contentHash();
        long sites = (long) revision.terminalCount() + revision.concentratorCount();
        long links = Objects.requireNonNullElse(revision.linkCount(), 0);
        Network network = inUse.getIfPresent(hash);
        RequestMemory.holdAnswerAbout(revision);
        if (network == null) {
            MemoryBudget.hold("network", hash, BYTES_PER_SITE * sites + BYTES_PER_LINK_READ * links);
            network = inUse.get(hash, absent -> decoding.get());
            // Only now are its streets, sizes and resources known.
            MemoryBudget.hold("network", hash, bytesOf(network));
        }
        Network found = network;
        return cache.get(hash, absent -> found);
    }

    private static int bytesOf(Network network) {
        LinkTable links = network.links();
        long sites = (long) network.terminals().size() + network.concentrators().size();
        long sizes = network.concentrators().stream()
                .mapToLong(site -> site.sizes().size())
                .sum();
        long bytes = BYTES_PER_SITE * sites
                + BYTES_PER_RESOURCE_OR_SIZE
                        * (sizes + (sites + sizes) * network.resources().size())
                + (links == null
                        ? 0
                        : (BYTES_PER_LINK
                                        + (long) Double.BYTES
                                                * links.resources().size())
                                * links.size());
        RouteLayer routes = network.routes();
        bytes += routes == null ? 0 : (long) BYTES_PER_CORNER * routes.corners();
        return (int) Math.min(Integer.MAX_VALUE, bytes);
    }
}

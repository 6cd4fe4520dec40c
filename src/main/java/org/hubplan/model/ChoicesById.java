package org.hubplan.model;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan's choices of one kind, seen by id. Sites without a choice are left out. */
final class ChoicesById extends AbstractMap<String, String> {
    private final DecisionKind kind;
    private final Network network;
    private final int[] chosen;
    private final int size;

    ChoicesById(DecisionKind kind, Network network, int[] chosen) {
        this.kind = kind;
        this.network = network;
        this.chosen = chosen;
        size = (int) decided().count();
    }

    private IntStream decided() {
        return IntStream.range(0, chosen.length).filter(site -> chosen[site] != Network.NONE);
    }

    @Override
    public @Nullable String get(Object id) {
        int site = id instanceof String text ? kind.siteIndex(network, text) : Network.NONE;
        return site == Network.NONE || chosen[site] == Network.NONE ? null : kind.name(network, site, chosen[site]);
    }

    @Override
    public boolean containsKey(Object id) {
        return get(id) != null;
    }

    @Override
    public Set<Entry<String, String>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, String>> iterator() {
                List<? extends Site> sites = kind.sites(network);
                return decided()
                        .mapToObj(site -> Map.entry(sites.get(site).id(), kind.name(network, site, chosen[site])))
                        .iterator();
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}

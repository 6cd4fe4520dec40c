package org.hubplan.formats.changes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/**
 * A GIS numbers its features anew when it saves them. Where ids are such numbers, a site is the one that stood in its
 * place, and not the one that had its number.
 */
public final class Renumbering {
    private static final Pattern ROW_NUMBER = Pattern.compile("[TC]?\\d+");

    private Renumbering() {}

    /** The base with its sites under their new numbers; the base itself where none has moved to another's place. */
    public static Network of(Network base, List<Terminal> terminals, List<Concentrator> concentrators) {
        Map<String, String> ofTerminals = newIds(base.terminals(), terminals);
        Map<String, String> ofHubs = newIds(base.concentrators(), concentrators);
        if (ofTerminals.isEmpty() && ofHubs.isEmpty()) {
            return base;
        }
        UnaryOperator<String> hub = id -> ofHubs.getOrDefault(id, id);
        List<Uplink> uplinks = base.uplinks();
        return base.withUplinks(null)
                .withSites(
                        base.terminals().stream()
                                .map(site -> site.withId(ofTerminals.getOrDefault(site.id(), site.id()))
                                        .withCurrent(site.current() == null ? null : hub.apply(site.current())))
                                .toList(),
                        base.concentrators().stream()
                                .map(site -> site.toBuilder()
                                        .id(hub.apply(site.id()))
                                        .build())
                                .toList(),
                        base.links())
                .withUplinks(
                        uplinks == null
                                ? null
                                : uplinks.stream()
                                        .map(link -> new Uplink(
                                                hub.apply(link.concentrator()), hub.apply(link.parent()), link.cost()))
                                        .toList());
    }

    private static Map<String, String> newIds(List<? extends Site> old, List<? extends Site> fresh) {
        if (!Stream.concat(old.stream(), fresh.stream())
                .allMatch(site ->
                        site.position() != null && ROW_NUMBER.matcher(site.id()).matches())) {
            return Map.of();
        }
        Map<@Nullable Position, Deque<String>> atPlace = new HashMap<>();
        Map<String, @Nullable Position> placeOf = new HashMap<>();
        for (Site site : fresh) {
            atPlace.computeIfAbsent(site.position(), unused -> new ArrayDeque<>())
                    .add(site.id());
            placeOf.put(site.id(), site.position());
        }
        if (old.stream()
                .noneMatch(site -> atPlace.containsKey(site.position())
                        && !Objects.equals(site.position(), placeOf.get(site.id())))) {
            return Map.of();
        }
        Map<String, String> ids = new HashMap<>();
        for (Site site : old) {
            String successor =
                    atPlace.getOrDefault(site.position(), new ArrayDeque<>()).poll();
            ids.put(site.id(), successor != null ? successor : "formerly " + site.id());
        }
        return ids;
    }
}

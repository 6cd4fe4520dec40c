package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The conditions under which a network's tiers and uplinks make sense. */
final class TierValidation {
    private TierValidation() {}

    static void check(Network network, InputErrors errors) {
        BitSet tiers = new BitSet();
        for (int index = 0; index < network.concentrators().size(); index++) {
            Concentrator site = network.concentrators().get(index);
            if (site.tier() < 1 || site.tier() > Limits.TIERS) {
                errors.checkRange("concentrators[" + index + "].tier", site.tier(), 1, Limits.TIERS);
                return;
            }
            tiers.set(site.tier());
            if (network.tiers() > 1
                    && network.uplinks() == null
                    && network.links() != null
                    && site.position() == null) {
                errors.add(
                        "concentrators[" + index + "]",
                        "needs x and y, or lat and lon, as the network has tiers and lists no uplinks");
            }
        }
        int missing = tiers.nextClearBit(1);
        if (missing < network.tiers()) {
            errors.add(
                    "concentrators",
                    "has none of tier %d, but some of tier %d. Add that tier, or number the tiers from 1 without a gap"
                            .formatted(missing, network.tiers()));
        }
        for (int terminal = 0;
                network.tiers() > 1 && terminal < network.terminals().size();
                terminal++) {
            int home = network.current(terminal);
            if (home != Network.NONE && network.concentrators().get(home).tier() > 1) {
                errors.add(
                        "terminals[" + terminal + "].current",
                        "\"%s\" is not of tier 1, where terminals are homed"
                                .formatted(network.concentrators().get(home).id()));
            }
        }
        checkUplinks(network, requireNonNullElse(network.uplinks(), List.of()), errors);
    }

    private static void checkUplinks(Network network, List<Uplink> uplinks, InputErrors errors) {
        if (uplinks.size() > Limits.UPLINKS) {
            errors.add("uplinks", "a network may have at most " + Limits.UPLINKS + " uplinks");
            return;
        }
        Map<List<Integer>, Integer> firstUse = new HashMap<>();
        for (int index = 0; index < uplinks.size(); index++) {
            Uplink uplink = uplinks.get(index);
            String place = "uplinks[" + index + "]";
            int child = network.concentratorIndex(uplink.concentrator());
            int parent = network.concentratorIndex(uplink.parent());
            Integer earlier = firstUse.putIfAbsent(List.of(child, parent), index);
            errors.checkRange(place + ".cost", uplink.cost(), 0, Limits.COST);
            if (child == Network.NONE) {
                errors.add(place + ".concentrator", "there is no concentrator \"%s\"".formatted(uplink.concentrator()));
            } else if (parent == Network.NONE) {
                errors.add(place + ".parent", "there is no concentrator \"%s\"".formatted(uplink.parent()));
            } else if (!network.hasUplink(child, parent)) {
                int tier = network.concentrators().get(child).tier();
                errors.add(
                        place + ".parent",
                        "must be of tier %d, as \"%s\" is of tier %d, but \"%s\" is of tier %d"
                                .formatted(
                                        tier + 1,
                                        uplink.concentrator(),
                                        tier,
                                        uplink.parent(),
                                        network.concentrators().get(parent).tier()));
            } else if (earlier != null) {
                errors.add(place, "joins the same sites as uplinks[" + earlier + "]");
            }
        }
    }
}

package org.hubplan.model.result;

import java.util.Map;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;

/** A plan by ids and names of sizes, which can be read without its network. */
public record NamedPlan(Map<String, String> assignment, Map<String, String> backups, Map<String, String> sizes) {
    public static NamedPlan of(Plan plan, Network network) {
        return new NamedPlan(plan.assignment(network), plan.backups(network), plan.sizes(network));
    }

    /** What the network lacks is passed over. */
    public Plan in(Network network) {
        return new Plan(
                Plan.matching(network, assignment).toArray(),
                Plan.matching(network, backups).toArray(),
                network.concentrators().stream()
                        .mapToInt(site -> site.sizeIndex(sizes.getOrDefault(site.id(), "")))
                        .toArray());
    }
}

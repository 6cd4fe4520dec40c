package org.hubplan.model.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Trench;

/**
 * A plan by ids and names of sizes, which can be read without its network.
 *
 * @param periods a programme's plans; the other fields are then those of the first
 */
public record NamedPlan(
        Map<String, String> assignment,
        Map<String, String> backups,
        Map<String, String> sizes,
        Map<String, String> parents,
        List<Trench> trenches,
        List<NamedPlan> periods) {
    public static NamedPlan of(Plan plan, Network network) {
        Function<DecisionKind, Map<String, String>> named = kind -> new LinkedHashMap<>(plan.named(kind, network));
        return new NamedPlan(
                named.apply(DecisionKind.HOME),
                named.apply(DecisionKind.BACKUP),
                named.apply(DecisionKind.SIZE),
                named.apply(DecisionKind.PARENT),
                plan.trenches(),
                plan.periods().stream().map(period -> of(period, network)).toList());
    }

    /** What the network lacks is passed over. */
    public Plan in(Network network) {
        if (!periods.isEmpty()) {
            return Plan.programme(
                    periods.stream().map(period -> period.in(network)).toList());
        }
        return Plan.matching(network, assignment)
                .with(DecisionKind.BACKUP, network, backups)
                .with(DecisionKind.SIZE, network, sizes)
                .with(DecisionKind.PARENT, network, parents)
                .withTrenches(trenches);
    }
}

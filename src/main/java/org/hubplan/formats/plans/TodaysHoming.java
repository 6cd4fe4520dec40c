package org.hubplan.formats.plans;

import java.util.Objects;
import org.hubplan.model.Cabling;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;

/** Takes a plan of any revision as a network's homing today. */
public final class TodaysHoming {
    private TodaysHoming() {}

    /** A terminal that the plan's own network lacks keeps its homing. One that the plan leaves unserved has none. */
    public static Network laidOver(Network network, Network planned, Plan plan) {
        int[] homes = plan.carriedOver(planned, network).toArray();
        for (int terminal = 0; terminal < homes.length; terminal++) {
            if (planned.terminalIndex(network.terminals().get(terminal).id()) == Network.NONE) {
                homes[terminal] = network.current(terminal);
            }
        }
        return withTrenchesDug(network, planned, plan).withCurrent(new Plan(homes));
    }

    /** What the plan dug is open to all, unless the lines have changed since. */
    public static Network withTrenchesDug(Network network, Network planned, Plan plan) {
        return plan.trenches().isEmpty() || !Objects.equals(network.routes(), planned.routes())
                ? network
                : network.withRoutes(new Cabling(planned, plan).asBuilt());
    }
}

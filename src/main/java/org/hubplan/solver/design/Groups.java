package org.hubplan.solver.design;

import java.util.Arrays;
import java.util.List;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;

/** The terminals that share a home or must not, and the homes that this leaves them. */
public final class Groups {
    private final Scenario scenario;
    private final double longestSpan;
    private final int[][] mates;
    private final int[][] apart;
    private final int[][] apartOf;
    private final int[] pin;

    Groups(Scenario scenario) {
        this.scenario = scenario;
        Double most = scenario.network().hasTrenches() ? null : scenario.rules().maxLinkLength();
        longestSpan = most == null ? Double.POSITIVE_INFINITY : most + 0.5e-6;
        int terminals = scenario.network().terminals().size();
        mates = new int[terminals][];
        Arrays.setAll(mates, terminal -> new int[] {terminal});
        pin = new int[terminals];
        Arrays.setAll(pin, scenario::pin);
        for (int[] group : scenario.together()) {
            int shared = Arrays.stream(group).map(scenario::pin).max().orElse(Network.NONE);
            for (int terminal : group) {
                mates[terminal] = group;
                pin[terminal] = shared;
            }
        }
        List<int[]> groups = scenario.apart();
        apart = groups.toArray(int[][]::new);
        apartOf = Buckets.inverse(terminals, apart);
    }

    /** Those that share the terminal's home, itself included. */
    public int[] mates(int terminal) {
        return mates[terminal];
    }

    /** The groups in which no two share a home. */
    public int[][] apart() {
        return apart;
    }

    /** Those of {@link #apart} that the terminal is in. */
    public int[] apartOf(int terminal) {
        return apartOf[terminal];
    }

    int pin(int terminal) {
        return pin[terminal];
    }

    boolean allows(int terminal, int concentrator) {
        if (pin[terminal] != Network.NONE && pin[terminal] != concentrator) {
            return false;
        }
        Network network = scenario.network();
        for (int mate : mates[terminal]) {
            if (scenario.isForbidden(mate, concentrator)
                    || (network.links() != null && !network.hasLink(mate, concentrator))
                    || (longestSpan < Double.POSITIVE_INFINITY
                            && network.linkLength(mate, concentrator) > longestSpan)) {
                return false;
            }
        }
        return true;
    }
}

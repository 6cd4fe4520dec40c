package org.hubplan.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A concentrator for each terminal of a network, by index. In a partial plan some are {@link Network#NONE}. */
public final class Plan {
    private final int[] concentratorOf;

    public Plan(int[] concentratorOf) {
        this.concentratorOf = concentratorOf.clone();
    }

    /** Matches an assignment to a network by id. Sites that the network lacks are passed over. */
    public static Plan matching(Network network, Map<String, String> assignment) {
        return new Plan(network.terminals().stream()
                .mapToInt(terminal -> {
                    String concentrator = assignment.get(terminal.id());
                    return concentrator == null ? Network.NONE : network.concentratorIndex(concentrator);
                })
                .toArray());
    }

    /** The number of terminals that the other plan homes differently. */
    public int differenceFrom(Plan other) {
        return differenceUpTo(other, size());
    }

    /** Whether the other plan homes at least this many terminals differently. */
    public boolean differsFrom(Plan other, int terminals) {
        return differenceUpTo(other, terminals) >= terminals;
    }

    private int differenceUpTo(Plan other, int enough) {
        int count = 0;
        for (int terminal = 0; terminal < concentratorOf.length && count < enough; terminal++) {
            count += concentratorOf[terminal] != other.concentratorOf[terminal] ? 1 : 0;
        }
        return count;
    }

    public int size() {
        return concentratorOf.length;
    }

    public int concentratorOf(int terminal) {
        return concentratorOf[terminal];
    }

    public boolean isComplete() {
        return Arrays.stream(concentratorOf).noneMatch(concentrator -> concentrator == Network.NONE);
    }

    public int[] toArray() {
        return concentratorOf.clone();
    }

    /** Terminal id to concentrator id, in the network's order, without unassigned terminals. */
    public Map<String, String> assignment(Network network) {
        Map<String, String> assignment = new LinkedHashMap<>(2 * size());
        for (int terminal = 0; terminal < size(); terminal++) {
            if (concentratorOf[terminal] != Network.NONE) {
                assignment.put(
                        network.terminals().get(terminal).id(),
                        network.concentrators().get(concentratorOf[terminal]).id());
            }
        }
        return assignment;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plan plan && Arrays.equals(concentratorOf, plan.concentratorOf);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(concentratorOf);
    }

    @Override
    public String toString() {
        return Arrays.toString(concentratorOf);
    }
}

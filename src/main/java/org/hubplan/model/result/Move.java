package org.hubplan.model.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/** A terminal that changes concentrator, by id. An end is null where the terminal has no concentrator there. */
public record Move(
        String terminal, @Nullable String from, @Nullable String to) {

    /** Every terminal that two plans of one network home differently, in the network's order. */
    public static List<Move> between(Network network, Plan from, Plan to) {
        return IntStream.range(0, from.size())
                .filter(terminal -> from.concentratorOf(terminal) != to.concentratorOf(terminal))
                .mapToObj(terminal -> new Move(
                        network.terminals().get(terminal).id(),
                        id(network, from.concentratorOf(terminal)),
                        id(network, to.concentratorOf(terminal))))
                .toList();
    }

    /**
     * Every terminal whose concentrator differs between two maps of ids, which may be of different revisions: first
     * those that the second has, then those that it lacks.
     */
    public static List<Move> between(Map<String, String> from, Map<String, String> to) {
        return Stream.concat(to.keySet().stream(), from.keySet().stream().filter(terminal -> !to.containsKey(terminal)))
                .filter(terminal -> !Objects.equals(from.get(terminal), to.get(terminal)))
                .map(terminal -> new Move(terminal, from.get(terminal), to.get(terminal)))
                .toList();
    }

    private static @Nullable String id(Network network, int concentrator) {
        return concentrator == Network.NONE
                ? null
                : network.concentrators().get(concentrator).id();
    }
}

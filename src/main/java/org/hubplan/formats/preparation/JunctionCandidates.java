package org.hubplan.formats.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hubplan.formats.routes.Access;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.text.Room;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Position;

/** Copies the {@linkplain Preparation#JUNCTION pattern} of a candidate to each junction that a terminal can reach. */
final class JunctionCandidates {
    private JunctionCandidates() {}

    /** The network itself where it has no pattern. */
    static Network placed(Network network, RouteGraph graph, List<Access> terminals, String file, Room room) {
        int index = network.concentratorIndex(Preparation.JUNCTION);
        if (index == Network.NONE) {
            return network;
        }
        if (network.links() != null || network.uplinks() != null) {
            throw new InvalidInputException(
                    "links", "are listed, and cannot name the candidates at junctions. Leave out one of the two");
        }
        List<Position> junctions =
                graph.junctionsOn(terminals.stream().map(graph::pieceOf).collect(Collectors.toSet()));
        if (junctions.isEmpty()) {
            throw Placement.fault(
                    file,
                    "has no junction of three ways for a candidate. Give --candidates terminals, or a table of concentrators");
        }
        room.addConcentrators(junctions.size() - 1L);
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        Concentrator pattern = sites.remove(index);
        int number = 0;
        for (Position junction : junctions) {
            do {
                number++;
            } while (network.concentratorIndex("J" + number) != Network.NONE);
            sites.add(pattern.toBuilder().id("J" + number).position(junction).build());
        }
        return network.withSites(network.terminals(), sites, null);
    }
}

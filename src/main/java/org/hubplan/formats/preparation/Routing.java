package org.hubplan.formats.preparation;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hubplan.formats.routes.Access;
import org.hubplan.formats.routes.RouteCosts;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/** Lists a network's links with their costs along its routes. Sites that the lines do not connect get no link. */
final class Routing {
    private static final double MILLIONTHS = 1e6;
    private static final long BYTES_PER_NEW_COST = 64;

    private final Network network;
    private final RouteLayer layer;
    private final String file;
    private final RouteGraph graph;
    private final List<Access> terminals;
    private final List<Access> concentrators;
    private final LinkTable.Builder links = new LinkTable.Builder();

    /** @param file the name of the layer's file, for messages */
    Routing(Network network, RouteLayer layer, String file) {
        this.network = network;
        this.layer = layer;
        this.file = file;
        graph = new RouteGraph(layer, network.metric() == Metric.GEODESIC);
        terminals = accessOf(network.terminals());
        concentrators = accessOf(network.concentrators());
    }

    private List<Access> accessOf(List<? extends Site> sites) {
        return sites.stream()
                .map(site -> {
                    Position position = site.position();
                    if (position == null) {
                        throw Placement.fault(
                                file,
                                "%s has no position, so it has no way to the routes. Give it one, or leave out --routes"
                                        .formatted(Texts.quote(site.id())));
                    }
                    return graph.accessOf(position);
                })
                .toList();
    }

    /** @param nearest the most links of a terminal; null for all */
    Network links(@Nullable Integer nearest, Room room, Consumer<InputError> warnings) {
        LinkTable listed = network.links();
        if (listed != null && nearest != null) {
            throw Placement.fault(file, "the network lists its links, so --nearest has none to choose. Leave it out");
        }
        if (listed != null) {
            warnings.accept(note("gave the listed links new costs. Their own were not used"));
            room.addBytes("links", BYTES_PER_NEW_COST * listed.size());
            costListed(listed);
        } else if (nearest != null && nearest < concentrators.size()) {
            reserve(nearest, room);
            warnings.accept(note(
                    "each terminal has links only to its %s nearest concentrators, so a plan is optimal only among those"
                            .formatted(Texts.count(nearest))));
            add(new RouteCosts(graph, terminals, concentrators).toCheapest(nearest), true);
        } else {
            reserve(concentrators.size(), room);
            costEveryPair();
        }
        new RouteWarnings(network, layer, graph, terminals, concentrators)
                .all()
                .forEach(text -> warnings.accept(note(text)));
        return network.withSites(network.terminals(), network.concentrators(), links.build(terminals.size()))
                .withRoutes(layer);
    }

    private void reserve(int linksEach, Room room) {
        long count = (long) linksEach * terminals.size();
        if (count > Limits.LINKS) {
            throw Placement.fault(
                    file,
                    ("%s links along the routes are more than the %s that a network may list. Link each terminal only to"
                                    + " its nearest concentrators, with --nearest %d or fewer")
                            .formatted(Texts.count(count), Texts.count(Limits.LINKS), Limits.LINKS / terminals.size()));
        }
        room.addLinks(count);
    }

    private void costEveryPair() {
        boolean fromTerminals = terminals.size() < concentrators.size();
        List<Access> targets = fromTerminals ? concentrators : terminals;
        int[] all = IntStream.range(0, targets.size()).toArray();
        add(new RouteCosts(graph, fromTerminals ? terminals : concentrators, targets).to(source -> all), fromTerminals);
    }

    private void add(RouteCosts.Reach[] reaches, boolean fromTerminals) {
        for (int source = 0; source < reaches.length; source++) {
            int[] targets = reaches[source].targets();
            double[] costs = reaches[source].costs();
            for (int index = 0; index < targets.length; index++) {
                if (costs[index] < Double.POSITIVE_INFINITY) {
                    links.add(
                            fromTerminals ? source : targets[index],
                            fromTerminals ? targets[index] : source,
                            rounded(costs[index]),
                            null);
                }
            }
        }
    }

    private void costListed(LinkTable listed) {
        int[][] served = new int[concentrators.size()][];
        int[] count = new int[served.length];
        IntStream.range(0, listed.size()).forEach(link -> count[listed.concentrator(link)]++);
        for (int terminal = terminals.size() - 1; terminal >= 0; terminal--) {
            for (int link = listed.first(terminal); link < listed.end(terminal); link++) {
                int hub = listed.concentrator(link);
                served[hub] = served[hub] == null ? new int[count[hub]] : served[hub];
                served[hub][--count[hub]] = terminal;
            }
        }
        RouteCosts.Reach[] reaches = new RouteCosts(graph, concentrators, terminals)
                .to(hub -> served[hub] == null ? new int[0] : served[hub]);
        for (int hub = 0; hub < reaches.length; hub++) {
            for (int index = 0; index < reaches[hub].targets().length; index++) {
                int terminal = reaches[hub].targets()[index];
                int link = listed.find(terminal, hub);
                double cost = reaches[hub].costs()[index];
                if (cost < Double.POSITIVE_INFINITY) {
                    Double demand = listed.hasDemand(link) ? listed.demand(link) : null;
                    links.add(terminal, hub, rounded(cost), demand, listed.demands(link));
                }
            }
        }
    }

    /** To the decimals that count towards a plan. */
    private static double rounded(double cost) {
        return Math.rint(cost * MILLIONTHS) / MILLIONTHS;
    }

    private InputError note(String message) {
        return InputError.inFile(file, null, null, message);
    }
}

package org.hubplan.formats.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hubplan.formats.routes.Access;
import org.hubplan.formats.routes.RouteCosts;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/**
 * Lists a network's links and uplinks with their costs along its routes. Sites that the lines do not connect get none.
 * With trenches the ways are part of a plan, so nothing needs listing.
 */
final class Routing {
    private static final double MILLIONTHS = 1e6;
    private static final long BYTES_PER_NEW_COST = 64;
    private static final long BYTES_PER_LENGTH = 24;
    private static final long BYTES_PER_UPLINK = 300;

    private final Network network;
    private final RouteLayer layer;
    private final String file;
    private final Room room;
    private final RouteGraph graph;
    private final List<Access> terminals;
    private final List<Access> concentrators;
    private final RouteWarnings survey;
    private final LinkTable.Builder links = new LinkTable.Builder();

    /**
     * @param file the name of the layer's file, for messages
     * @param reach how far from the lines the user says that a site may lie
     */
    Routing(Network sites, RouteLayer layer, String file, @Nullable Double reach, Room room) {
        this.layer = layer;
        this.file = file;
        this.room = room;
        graph = new RouteGraph(layer, sites.metric() == Metric.GEODESIC);
        terminals =
                positions(sites.terminals(), file).stream().map(graph::accessOf).toList();
        network = JunctionCandidates.placed(sites, graph, terminals, file, room);
        concentrators = positions(network.concentrators(), file).stream()
                .map(graph::accessOf)
                .toList();
        survey = new RouteWarnings(network, layer, graph, terminals, concentrators);
        survey.requireNear(file, reach);
    }

    static List<Position> positions(List<? extends Site> sites, String file) {
        return sites.stream()
                .map(site -> Optional.ofNullable(site.position())
                        .orElseThrow(() -> Placement.fault(
                                file,
                                "%s has no position, so it has no way to the routes. Give it one, or leave out --routes"
                                        .formatted(Texts.quote(site.id())))))
                .toList();
    }

    /** Whether any site lies off the lines. */
    boolean hasDrops() {
        return survey.longestDrop() > 0.01;
    }

    /** @param nearest the most links of a terminal; null for all */
    Network links(@Nullable Integer nearest, Consumer<InputError> warnings) {
        LinkTable listed = network.links();
        int[] firstTier = tier(1);
        boolean prunes = nearest != null && nearest < firstTier.length;
        if (listed != null && nearest != null) {
            throw Placement.fault(file, "the network lists its links, so --nearest has none to choose. Leave it out");
        }
        survey.all().forEach(text -> warnings.accept(note(text)));
        if (listed != null) {
            if (network.routes() == null) {
                warnings.accept(note("gave the listed links new costs. Their own were not used"));
            }
            room.addBytes("links", (BYTES_PER_NEW_COST + BYTES_PER_LENGTH) * listed.size());
            costListed(listed);
        } else if (nearest != null && prunes) {
            reserve(nearest);
            links.nearest(nearest);
            add(new RouteCosts(graph, terminals, accessOf(firstTier)).toCheapest(nearest), true, firstTier);
        } else if (layer.hasTrenches()) {
            return network.withRoutes(layer);
        } else {
            reserve(firstTier.length);
            costEveryPair(firstTier);
        }
        return network.withSites(network.terminals(), network.concentrators(), links.build(terminals.size()))
                .withUplinks(network.tiers() == 1 || layer.hasTrenches() ? network.uplinks() : uplinks())
                .withRoutes(layer);
    }

    private int[] tier(int tier) {
        return IntStream.range(0, concentrators.size())
                .filter(site -> network.concentrators().get(site).tier() == tier)
                .toArray();
    }

    private List<Access> accessOf(int[] sites) {
        return IntStream.of(sites).mapToObj(concentrators::get).toList();
    }

    private void reserve(int linksEach) {
        long count = (long) linksEach * terminals.size();
        if (count > Limits.LINKS) {
            throw Placement.fault(
                    file,
                    ("%s links along the routes are more than the %s that a network may list. Link each terminal only to"
                                    + " its nearest concentrators, with --nearest %d or fewer")
                            .formatted(Texts.count(count), Texts.count(Limits.LINKS), Limits.LINKS / terminals.size()));
        }
        room.addLinks(count);
        room.addBytes("links", BYTES_PER_LENGTH * count);
    }

    private void costEveryPair(int[] hubs) {
        boolean fromTerminals = terminals.size() < hubs.length;
        List<Access> targets = fromTerminals ? accessOf(hubs) : terminals;
        int[] all = IntStream.range(0, targets.size()).toArray();
        add(
                new RouteCosts(graph, fromTerminals ? terminals : accessOf(hubs), targets).to(source -> all),
                fromTerminals,
                hubs);
    }

    private void add(RouteCosts.Reach[] reaches, boolean fromTerminals, int[] hubs) {
        for (int source = 0; source < reaches.length; source++) {
            RouteCosts.Reach reach = reaches[source];
            for (int index = 0; index < reach.targets().length; index++) {
                int target = reach.targets()[index];
                if (reach.costs()[index] < Double.POSITIVE_INFINITY) {
                    links.add(
                                    fromTerminals ? source : target,
                                    hubs[fromTerminals ? target : source],
                                    rounded(reach.costs()[index]),
                                    null)
                            .length(rounded(reach.lengths()[index]));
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
        links.nearest(listed.nearest());
        for (int hub = 0; hub < reaches.length; hub++) {
            for (int index = 0; index < reaches[hub].targets().length; index++) {
                int terminal = reaches[hub].targets()[index];
                int link = listed.find(terminal, hub);
                double cost = reaches[hub].costs()[index];
                if (cost < Double.POSITIVE_INFINITY) {
                    Double demand = listed.hasDemand(link) ? listed.demand(link) : null;
                    links.add(terminal, hub, rounded(cost), demand, listed.demands(link))
                            .length(rounded(reaches[hub].lengths()[index]));
                }
            }
        }
    }

    private List<Uplink> uplinks() {
        List<Concentrator> sites = network.concentrators();
        List<Uplink> uplinks = new ArrayList<>();
        for (int tier = 2; tier <= network.tiers(); tier++) {
            int[] parents = tier(tier);
            int[] children = tier(tier - 1);
            room.addBytes("uplinks", BYTES_PER_UPLINK * parents.length * children.length);
            RouteCosts.Reach[] reaches = new RouteCosts(graph, accessOf(parents), concentrators)
                    .to(parent -> IntStream.of(children)
                            .filter(child -> network.hasUplink(child, parents[parent]))
                            .toArray());
            for (int parent = 0; parent < parents.length; parent++) {
                RouteCosts.Reach reach = reaches[parent];
                for (int index = 0; index < reach.targets().length; index++) {
                    if (reach.costs()[index] < Double.POSITIVE_INFINITY) {
                        uplinks.add(new Uplink(
                                sites.get(reach.targets()[index]).id(),
                                sites.get(parents[parent]).id(),
                                rounded(reach.costs()[index])));
                    }
                }
            }
        }
        return uplinks;
    }

    /** To the decimals that count towards a plan. */
    private static double rounded(double cost) {
        return Math.rint(cost * MILLIONTHS) / MILLIONTHS;
    }

    private InputError note(String message) {
        return InputError.inFile(file, null, null, message);
    }
}

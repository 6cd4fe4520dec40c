package org.hubplan.formats.imports;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Degrees;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;

/** Finds what is valid in a network but probably a mistake. */
public final class NetworkWarnings {
    private static final int MOST_SITES_NAMED = 10;

    /** Next to nobody lives beyond these latitudes, but they are the longitudes of the Americas and India. */
    private static final double FURTHEST_NORTH = 72;

    private static final double FURTHEST_SOUTH = -56;

    private final Network network;
    private final List<Finding> findings = new ArrayList<>();

    /** A mistake that the positions show so plainly that it is a second reading of them. */
    enum Slip {
        NONE,
        NO_POSITION,
        SITE_SWAPPED,
        TABLE_SWAPPED
    }

    /** @param site {@link Network#NONE} for the whole table */
    record Finding(TableKind table, int site, Slip slip, String message) {}

    private NetworkWarnings(Network network) {
        this.network = network;
    }

    /** Each warning names its site or table as a field, such as {@code terminals[3]}. */
    public static List<InputError> of(Network network) {
        return find(network).stream()
                .map(found -> InputError.inField(
                        found.table() + (found.site() == Network.NONE ? "" : "[" + found.site() + "]"),
                        found.message()))
                .toList();
    }

    static List<Finding> find(Network network) {
        NetworkWarnings finder = new NetworkWarnings(network);
        if (network.metric() != null) {
            finder.checkPositions();
        }
        if (network.links() != null) {
            finder.checkLinks(network.links());
        }
        finder.checkResources();
        return finder.findings;
    }

    /** Whether the costs are distances on a plane between what look like longitudes and latitudes. */
    static boolean looksLikeDegrees(Network network) {
        return network.links() == null
                && network.metric() != Metric.GEODESIC
                && Degrees.couldBe(Stream.concat(
                                positions(network.terminals()).stream(), positions(network.concentrators()).stream())
                        .toList());
    }

    /** A resource that only one side names limits nothing, so its name is probably mistyped on the other. */
    private void checkResources() {
        LinkTable links = network.links();
        for (String resource : network.resources()) {
            boolean needed = (links != null && links.resources().contains(resource))
                    || network.terminals().stream()
                            .anyMatch(site -> site.demands().containsKey(resource));
            boolean limited = network.concentrators().stream()
                    .anyMatch(site -> site.capacities().containsKey(resource)
                            || site.sizes().stream()
                                    .anyMatch(size -> size.capacities().containsKey(resource)));
            if (needed != limited) {
                warn(
                        needed ? TableKind.CONCENTRATORS : TableKind.TERMINALS,
                        Network.NONE,
                        "none has a %s of %s, so that resource limits nothing. Its name must be spelt alike on both sides"
                                .formatted(needed ? "capacity" : "demand", Texts.quote(resource)));
            }
        }
    }

    private void checkPositions() {
        List<Position> terminals = positions(network.terminals());
        List<Position> concentrators = positions(network.concentrators());
        List<Position> all =
                Stream.concat(terminals.stream(), concentrators.stream()).toList();
        if (all.isEmpty()) {
            return;
        }
        Cluster cluster = new Cluster(all);
        if (terminals.size() > 1 && concentrators.size() > 1 && checkTablesApart(terminals, concentrators)) {
            return;
        }
        if (cluster.centre() instanceof Position.Geographic centre
                && (centre.lat() > FURTHEST_NORTH || centre.lat() < FURTHEST_SOUTH)
                && Math.abs(centre.lon()) < FURTHEST_NORTH) {
            warn(TableKind.TERMINALS, Network.NONE, "the sites lie near a pole. Latitude and longitude may be swapped");
        }
        checkSites(TableKind.TERMINALS, network.terminals(), cluster);
        checkSites(TableKind.CONCENTRATORS, network.concentrators(), cluster);
    }

    private boolean checkTablesApart(List<Position> terminals, List<Position> concentrators) {
        Cluster served = new Cluster(terminals);
        Cluster serving = new Cluster(concentrators);
        if (!served.isFarFrom(serving)) {
            return false;
        }
        boolean swapped = served.holdsSwapped(serving.centre());
        findings.add(new Finding(
                TableKind.CONCENTRATORS,
                Network.NONE,
                swapped ? Slip.TABLE_SWAPPED : Slip.NONE,
                swapped
                        ? "lie far from the terminals. One of the two tables probably has its %s swapped"
                                .formatted(axes(serving.centre()))
                        : "lie far from the terminals. Check that both use the same system of coordinates"));
        return true;
    }

    private void checkSites(TableKind table, List<? extends Site> sites, Cluster cluster) {
        List<Finding> found = new ArrayList<>();
        for (int index = 0; index < sites.size(); index++) {
            Position position = sites.get(index).position();
            if (position != null && (!cluster.holds(position) || isNullIsland(position, cluster))) {
                Slip slip = position.x() == 0 && position.y() == 0
                        ? Slip.NO_POSITION
                        : cluster.holdsSwapped(position) ? Slip.SITE_SWAPPED : Slip.NONE;
                String where = switch (slip) {
                    case NO_POSITION -> " lies at 0, 0, which usually stands for a missing position";
                    case SITE_SWAPPED ->
                        " lies far from the other sites, but among them with its " + axes(position) + " swapped";
                    default -> " lies far from all other sites. Check its coordinates";
                };
                found.add(new Finding(
                        table, index, slip, Texts.quote(sites.get(index).id()) + where));
            }
        }
        found.stream()
                .sorted(Comparator.comparing(one -> one.slip() == Slip.NONE))
                .limit(MOST_SITES_NAMED)
                .forEach(findings::add);
        if (found.size() > MOST_SITES_NAMED) {
            warn(table, Network.NONE, (found.size() - MOST_SITES_NAMED) + " more lie at 0, 0 or far from the others");
        }
    }

    /** At 0, 0 on the globe, while the others lie elsewhere. */
    private static boolean isNullIsland(Position position, Cluster cluster) {
        return position.equals(new Position.Geographic(0, 0))
                && Math.hypot(cluster.centre().x(), cluster.centre().y()) > 1;
    }

    private void checkLinks(LinkTable links) {
        int[] unlinked = IntStream.range(0, network.terminals().size())
                .filter(terminal -> links.first(terminal) == links.end(terminal))
                .toArray();
        if (unlinked.length > 0) {
            warn(
                    TableKind.TERMINALS,
                    unlinked[0],
                    "%s has no link%s, so no plan exists. Where links are listed, there are no others"
                            .formatted(
                                    Texts.quote(
                                            network.terminals().get(unlinked[0]).id()),
                                    unlinked.length > 1 ? ", nor have " + (unlinked.length - 1) + " more" : ""));
        }
        BitSet linked = new BitSet();
        IntStream.range(0, links.size()).forEach(link -> linked.set(links.concentrator(link)));
        IntStream.range(0, network.concentrators().size())
                .filter(site -> network.concentrators().get(site).tier() > 1)
                .forEach(linked::set);
        int others = network.concentrators().size() - linked.cardinality() - 1;
        if (others >= 0 && links.size() > 0) {
            int first = linked.nextClearBit(0);
            warn(
                    TableKind.CONCENTRATORS,
                    first,
                    "%s has no link%s, so no plan can use it"
                            .formatted(
                                    Texts.quote(
                                            network.concentrators().get(first).id()),
                                    others > 0 ? " (nor have " + others + " more)" : ""));
        }
    }

    private void warn(TableKind table, int site, String message) {
        findings.add(new Finding(table, site, Slip.NONE, message));
    }

    private static String axes(Position position) {
        return position instanceof Position.Geographic ? "latitude and longitude" : "x and y";
    }

    private static List<Position> positions(List<? extends Site> sites) {
        return sites.stream()
                .flatMap(site -> Stream.ofNullable(site.position()))
                .toList();
    }
}

package org.hubplan.formats.preparation;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.GisFiles;
import org.hubplan.formats.routes.Scale;
import org.hubplan.formats.routes.StrayPieces;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Reading;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/** The steps from a network as it was read to the one that is stored or solved. */
public final class Preparation {
    /** The id of the concentrator that is read as the pattern for those at junctions. */
    public static final String JUNCTION = "(each junction)";

    /** In metres: how far from a line a hand may leave an end that is meant to meet it. */
    private static final int LIKELY_GAP = 5;

    private final PreparationOptions options;
    private final Room room;
    private final Consumer<InputError> warnings;

    public Preparation(PreparationOptions options, Room room, Consumer<InputError> warnings) {
        this.options = options;
        this.room = room;
        this.warnings = warnings;
    }

    /** Refuses options that would have no effect. */
    public void check(boolean hasFile, boolean hasStoredRoutes) {
        options.check(hasFile, hasStoredRoutes);
    }

    /** A candidate concentrator at each terminal, under its id and name. */
    public List<Concentrator> candidates(List<Terminal> terminals, double capacity) {
        return terminals.stream()
                .map(site -> Concentrator.builder(site.id())
                        .name(site.name())
                        .position(site.position())
                        .capacity(capacity)
                        .openingCost(Objects.requireNonNullElse(options.openingCost(), 0.0))
                        .build())
                .toList();
    }

    /** The network without its main capacities. */
    public static Network unlimited(Network network) {
        return changed(network, size -> size.withCapacity(Limits.AMOUNT));
    }

    /** A network that was read whole, under the name, metric and coordinate system that the user chose. */
    public Network placed(Network read, String file, String name, @Nullable Metric metric) {
        CoordinateSystem own = read.crs() == null ? options.defaultSystem() : CoordinateSystem.of(read.crs());
        CoordinateSystem ofTerminals =
                Optional.ofNullable(options.systemOf("terminals")).orElse(own);
        CoordinateSystem ofConcentrators =
                Optional.ofNullable(options.systemOf("concentrators")).orElse(own);
        boolean asRead = ofTerminals == own
                && ofConcentrators == own
                && (own == null || (read.crs() != null && metric != Metric.GEODESIC));
        if (read.routes() != null || asRead) {
            return new Network(
                    name,
                    metric == null ? read.metric() : metric,
                    read.terminals(),
                    read.concentrators(),
                    read.links(),
                    ofTerminals == null || read.metric() == Metric.GEODESIC ? null : ofTerminals.definition(),
                    read.routes(),
                    Units.NONE,
                    read.uplinks());
        }
        boolean ownMetric = metric == null && read.metric() == Metric.EUCLIDEAN_ROUNDED;
        return new Placement(ownMetric ? read.metric() : metric, warnings)
                .network(
                        name,
                        new Placement.Sites<>(file, read.terminals(), ofTerminals),
                        new Placement.Sites<>(file, read.concentrators(), ofConcentrators),
                        read.links(),
                        read.uplinks());
    }

    /** Gives the opening cost that stands in for missing ones, and splits large terminals. */
    public Network sites(Network read) {
        Network network = withOpeningCost(read);
        return options.splitAbove == null ? network : Splitting.split(network, options.splitAbove, room, warnings);
    }

    /** @param chosen the metric that the user asked for */
    public Network alongRoutes(Network network, GisFiles.Contents routes, @Nullable Metric chosen) throws IOException {
        String file = routes.layers().get(0).file();
        if (network.metric() == null) {
            throw Placement.fault(
                    file,
                    "routes need sites with coordinates, and these have none. Give them some, or leave out --routes");
        }
        RouteFile read = new RouteFile(routes, options, room, warnings);
        RouteFile.Placed placed = read.beside(network, chosen);
        RoutePrices prices = new RoutePrices(file, options, placed.network(), placed.routes());
        Routing routing =
                routing(placed.network(), prices.priced(warnings), file, !read.streets && options.routeGap == null);
        InputError doubt = prices.doubtOfDrops();
        if (doubt != null && routing.hasDrops()) {
            throw new InvalidInputException(doubt);
        }
        return routing.links(options.nearest, warnings);
    }

    /**
     * Measures the links of new and moved sites along the routes of an earlier revision.
     */
    public Network alongOwnRoutes(Network network, Network before) {
        RouteLayer layer = Objects.requireNonNull(before.routes());
        Integer nearest = options.nearest != null || network.links() != null ? options.nearest : before.nearest();
        Network measured = routing(network, layer, "the stored routes", false).links(nearest, warnings);
        return nearest != null ? measured : EarlierCosts.kept(measured, before, network.links() != null);
    }

    /** @param mayHaveGaps whether nothing says that lines which nearly meet are meant to be apart */
    private Routing routing(Network network, RouteLayer layer, String file, boolean mayHaveGaps) {
        Scale scale = Scale.of(network, layer);
        List<Position> terminals = Routing.positions(network.terminals(), file);
        Set<Position> homes = new HashSet<>(terminals);
        List<Concentrator> top = network.concentrators().stream()
                .filter(site -> site.tier() == network.tiers() && !site.id().equals(JUNCTION))
                .toList();
        List<Position> ends = Routing.positions(top, file);
        StrayPieces strays =
                new StrayPieces(layer, scale, terminals, new HashSet<>(ends).containsAll(homes) ? List.of() : ends);
        if (mayHaveGaps && strays.areJoinedBy(LIKELY_GAP, scale)) {
            double gap = scale.degrees() ? LIKELY_GAP : LIKELY_GAP / scale.metresPerUnit();
            throw new InvalidInputException(InputError.inFile(
                            file, null, null, "falls into pieces with sites, whose lines end just short of each other")
                    .between(
                            Reading.of(
                                    "they are meant to meet", "route-gap", Decimals.text(Math.ceil(100 * gap) / 100)),
                            Reading.of("they are apart", "route-gap", "0")));
        }
        if (strays.sitesMoved() > 0) {
            warnings.accept(InputError.inFile(
                    file,
                    null,
                    null,
                    "sites whose nearest line leads nowhere and was left out, so that they join the next: "
                            + Texts.count(strays.sitesMoved())));
        }
        return new Routing(network, strays.rest(), file, options.routeReach, room);
    }

    private Network withOpeningCost(Network network) {
        Double cost = options.openingCost();
        if (cost == null || options.makesCandidates()) {
            return network;
        }
        if (network.concentrators().stream()
                .anyMatch(site ->
                        site.openingCost() != 0 || site.sizes().stream().anyMatch(size -> size.openingCost() != 0))) {
            warnings.accept(InputError.inField(
                    "concentrators",
                    "have their own opening costs, so --opening-cost was not used. To use it instead of a table's, add"
                            + " --column concentrators.openingCost="));
            return network;
        }
        return changed(network, size -> size.withOpeningCost(cost));
    }

    /** Changes each size of a concentrator, or the concentrator itself where it has none. */
    private static Network changed(Network network, UnaryOperator<Size> change) {
        List<Concentrator> concentrators = network.concentrators().stream()
                .map(site -> {
                    if (!site.sizes().isEmpty()) {
                        return site.toBuilder()
                                .sizes(site.sizes().stream().map(change).toList())
                                .build();
                    }
                    Size own = change.apply(site.at(Network.NONE));
                    return site.toBuilder()
                            .capacity(own.capacity())
                            .openingCost(own.openingCost())
                            .build();
                })
                .toList();
        return network.withSites(network.terminals(), concentrators, network.links());
    }
}

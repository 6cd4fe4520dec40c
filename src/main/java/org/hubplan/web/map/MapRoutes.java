package org.hubplan.web.map;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.routes.Ways;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;

/**
 * Lines for the map's script, as points of which each may name one to which it is joined.
 *
 * @param next by point, an earlier point or -1
 * @param home by terminal, the point at which the way to its home starts, or -1; null for the layer itself
 * @param parent likewise by concentrator; null where uplinks are straight
 */
public record MapRoutes(
        List<@Nullable Double> x,
        List<@Nullable Double> y,
        int[] next,
        int @Nullable [] home,
        int @Nullable [] compared,
        int @Nullable [] backup,
        int @Nullable [] parent) {

    /** Beyond this the layer would hold up the map, which then shows only the lines that links take. */
    private static final int MOST_CORNERS = 250_000;

    /** A planner steps from plan to plan of one revision. */
    private static final Cache<RouteLayer, RouteGraph> GRAPHS = Caffeine.newBuilder()
            .maximumSize(2)
            .weakKeys()
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();

    /** The layer, to lie under the sites. */
    static @Nullable MapRoutes under(Network network, MapPoints points) {
        RouteLayer layer = network.routes();
        if (layer == null || layer.corners() > MOST_CORNERS) {
            return null;
        }
        int[] next = IntStream.range(-1, layer.corners() - 1).toArray();
        IntStream.range(0, layer.lines()).forEach(line -> next[layer.first(line)] = Ways.NONE);
        return of(
                points, corner -> new Position.Planar(layer.x(corner), layer.y(corner)), next, null, null, null, null);
    }

    /** The ways that these links take; null where the network has no routes, or there are no links to draw. */
    static @Nullable MapRoutes along(Network network, Plan plan, @Nullable Plan before) {
        RouteLayer layer = network.routes();
        if (layer == null) {
            return null;
        }
        if (network.hasTrenches()) {
            return throughTrenches(network, plan, before);
        }
        int[] home = plan.toArray();
        int[] compared = before == null ? null : before.toArray();
        int[] backup = plan.choices(DecisionKind.BACKUP);
        Map<Integer, List<Integer>> served = new TreeMap<>();
        Stream.of(home, compared, backup).forEach(ends -> {
            for (int terminal = 0; ends != null && terminal < ends.length; terminal++) {
                if (ends[terminal] != Network.NONE) {
                    served.computeIfAbsent(ends[terminal], unused -> new ArrayList<>())
                            .add(terminal);
                }
            }
        });
        if (served.isEmpty()) {
            return null;
        }
        RouteGraph graph = GRAPHS.get(layer, absent -> new RouteGraph(layer, network.metric() == Metric.GEODESIC));
        Ways ways = new Ways(graph, network, served);
        return of(
                new MapPoints(network),
                ways.points()::get,
                ways.next(),
                starts(ways, home),
                starts(ways, compared),
                starts(ways, backup),
                null);
    }

    private static MapRoutes throughTrenches(Network network, Plan plan, @Nullable Plan before) {
        CableTrees trees = new CableTrees(network);
        int[] own = trees.add(plan);
        int[] compared = before == null ? null : Arrays.copyOf(trees.add(before), plan.size());
        return of(
                new MapPoints(network),
                trees.points::get,
                trees.next.stream().mapToInt(Integer::intValue).toArray(),
                Arrays.copyOf(own, plan.size()),
                compared,
                null,
                Arrays.copyOfRange(own, plan.size(), own.length));
    }

    private static int @Nullable [] starts(Ways ways, int @Nullable [] ends) {
        return ends == null
                ? null
                : IntStream.range(0, ends.length)
                        .map(terminal ->
                                ends[terminal] == Network.NONE ? Ways.NONE : ways.start(terminal, ends[terminal]))
                        .toArray();
    }

    private static MapRoutes of(
            MapPoints points,
            IntFunction<Position> position,
            int[] next,
            int @Nullable [] home,
            int @Nullable [] compared,
            int @Nullable [] backup,
            int @Nullable [] parent) {
        MapRoutes routes = new MapRoutes(new ArrayList<>(), new ArrayList<>(), next, home, compared, backup, parent);
        for (int point = 0; point < next.length; point++) {
            Position drawn = points.of(position.apply(point));
            routes.x.add(drawn == null ? null : drawn.x());
            routes.y.add(drawn == null ? null : drawn.y());
        }
        return routes;
    }
}

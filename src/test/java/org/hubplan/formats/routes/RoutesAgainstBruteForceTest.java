package org.hubplan.formats.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

/** Random walks over a few vertices make rings, dead ends, islands and lines that lie on each other. */
class RoutesAgainstBruteForceTest {
    private static final int VERTICES = 24;
    private static final int SITES = 12;
    private static final double NO_WAY = Double.POSITIVE_INFINITY;

    private final List<Position> places = new ArrayList<>();
    private final double[][] rate = new double[VERTICES][VERTICES];

    @Test
    void costsNearestSitesAndCoursesAreThoseOfFloydAndWarshall() {
        for (int seed = 0; seed < Integer.getInteger("hubplan.seeds", 150); seed++) {
            boolean priced = seed % 2 == 0;
            RouteGraph graph = new RouteGraph(randomLayer(new Random(seed * 0x9E3779B97F4A7C15L), priced), false);
            List<Position> sites = List.copyOf(places.subList(VERTICES, VERTICES + SITES));
            double[][] expected = bruteForce(sites);
            List<Access> accesses = sites.stream().map(graph::accessOf).toList();
            RouteCosts costs = new RouteCosts(graph, accesses, accesses);
            RouteCosts.Reach[] all =
                    costs.to(source -> IntStream.range(0, SITES).toArray());
            RouteCosts.Reach[] cheapest = costs.toCheapest(3);
            Ways ways = waysBetweenAll(graph, sites);
            for (int from = 0; from < SITES; from++) {
                assertThat(cheapest[from].costs())
                        .as("seed %d", seed)
                        .containsExactly(
                                Arrays.stream(expected[from])
                                        .filter(cost -> cost < NO_WAY)
                                        .sorted()
                                        .limit(3)
                                        .toArray(),
                                within(1e-7));
                for (int to = 0; to < SITES; to++) {
                    assertThat(all[from].costs()[to]).as("seed %d", seed).isCloseTo(expected[from][to], within(1e-7));
                    List<Position> course = ways.course(from, to);
                    assertThat(course.isEmpty()).isEqualTo(expected[from][to] == NO_WAY);
                    if (!priced && !course.isEmpty()) {
                        assertThat(IntStream.range(1, course.size())
                                        .mapToDouble(step -> length(course.get(step - 1), course.get(step)))
                                        .sum())
                                .as("seed %d", seed)
                                .isCloseTo(expected[from][to], within(1e-7));
                    }
                }
            }
        }
    }

    private RouteLayer randomLayer(Random random, boolean priced) {
        places.clear();
        for (int place = 0; place < VERTICES + SITES; place++) {
            places.add(new Position.Planar(100 * random.nextDouble(), 100 * random.nextDouble()));
        }
        Arrays.stream(rate).forEach(row -> Arrays.fill(row, NO_WAY));
        RouteLayer.Builder layer = new RouteLayer.Builder();
        for (int lines = 1 + random.nextInt(9); lines > 0; lines--) {
            double own = priced ? random.nextInt(4) : 1;
            int first = random.nextInt(VERTICES);
            int at = first;
            layer.corner(places.get(at).x(), places.get(at).y());
            for (int steps = 1 + random.nextInt(6); steps > 0; steps--) {
                int next = steps == 1 && at != first && random.nextBoolean()
                        ? first
                        : (at + 1 + random.nextInt(VERTICES - 1)) % VERTICES;
                rate[at][next] = rate[next][at] = Math.min(rate[at][next], own);
                layer.corner(places.get(next).x(), places.get(next).y());
                at = next;
            }
            layer.endLine(own);
        }
        return layer.build();
    }

    /** Each site's foot is a node of its own, joined to every node that lies on the same segment. */
    private double[][] bruteForce(List<Position> sites) {
        List<Position> nodes = new ArrayList<>(places.subList(0, VERTICES));
        List<int[]> segments = new ArrayList<>();
        for (int one = 0; one < VERTICES; one++) {
            for (int other = 0; other < one; other++) {
                if (rate[one][other] < NO_WAY) {
                    segments.add(new int[] {one, other});
                }
            }
        }
        int[][] segmentOf = new int[SITES][];
        for (int site = 0; site < SITES; site++) {
            Position position = sites.get(site);
            segmentOf[site] = segments.stream()
                    .min(Comparator.comparingDouble(ends -> length(position, foot(position, ends))))
                    .orElseThrow();
            nodes.add(foot(position, segmentOf[site]));
        }
        double[][] cost = new double[nodes.size()][nodes.size()];
        Arrays.stream(cost).forEach(row -> Arrays.fill(row, NO_WAY));
        for (int[] ends : segments) {
            int[] onIt = IntStream.range(0, nodes.size())
                    .filter(node ->
                            node < VERTICES ? node == ends[0] || node == ends[1] : segmentOf[node - VERTICES] == ends)
                    .toArray();
            for (int one : onIt) {
                for (int other : onIt) {
                    cost[one][other] = rate[ends[0]][ends[1]] * length(nodes.get(one), nodes.get(other));
                }
            }
        }
        for (int via = 0; via < cost.length; via++) {
            for (double[] row : cost) {
                for (int to = 0; to < cost.length; to++) {
                    row[to] = Math.min(row[to], row[via] + cost[via][to]);
                }
            }
        }
        double[][] whole = new double[SITES][SITES];
        for (int from = 0; from < SITES; from++) {
            for (int to = 0; to < SITES; to++) {
                whole[from][to] = length(sites.get(from), nodes.get(VERTICES + from))
                        + cost[VERTICES + from][VERTICES + to]
                        + length(sites.get(to), nodes.get(VERTICES + to));
            }
        }
        return whole;
    }

    private Position foot(Position site, int[] ends) {
        Position start = places.get(ends[0]);
        double east = places.get(ends[1]).x() - start.x();
        double north = places.get(ends[1]).y() - start.y();
        double share = ((site.x() - start.x()) * east + (site.y() - start.y()) * north) / (east * east + north * north);
        share = Math.max(0, Math.min(1, share));
        return new Position.Planar(start.x() + share * east, start.y() + share * north);
    }

    private static Ways waysBetweenAll(RouteGraph graph, List<Position> sites) {
        List<Integer> all = IntStream.range(0, SITES).boxed().toList();
        Network network = new Network(
                "sites",
                null,
                all.stream()
                        .map(site -> Terminal.of("T" + site, sites.get(site), 1.0))
                        .toList(),
                all.stream()
                        .map(site -> Concentrator.of("C" + site, sites.get(site), 1, 0))
                        .toList(),
                null);
        Map<Integer, List<Integer>> served = all.stream().collect(Collectors.toMap(site -> site, site -> all));
        return new Ways(graph, network, served);
    }

    private static double length(Position from, Position to) {
        return Metric.EUCLIDEAN.distance(from, to);
    }
}

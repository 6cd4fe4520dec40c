package org.hubplan.formats.routes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hubplan.model.NearestSegments;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Segments;

/** A layer of routes, ready to be searched from any number of threads. Lines join where they share a vertex. */
public final class RouteGraph {
    /** The most that the graph takes while it is built, for each corner of its layer. */
    public static final int BYTES_PER_CORNER = 150;

    final Segments segments;
    final Stretches stretches;

    /** By junction, and one more: its exits run from here up to the next one's. */
    final int[] firstExit;

    final int[] exitTo;
    final double[] exitCost;

    /** Twice the exit's stretch, and one more if it runs against that stretch's direction. */
    final int[] exitWay;

    /** The median of the stretches that cost anything. */
    final double usualCost;

    /** Of a unit of the straight way between a site and the lines. */
    final double dropCost;

    private final NearestSegments nearest;
    private final int[] pieceOf;

    /** @param degrees whether the layer is in longitude and latitude */
    public RouteGraph(RouteLayer layer, boolean degrees) {
        segments = new Segments(layer, degrees);
        stretches = new Stretches(segments, layer.isPriced());
        dropCost = layer.dropCostPerLength();
        nearest = new NearestSegments(segments);
        firstExit = new int[stretches.junctions() + 1];
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            firstExit[stretches.start(stretch) + 1]++;
            firstExit[stretches.end(stretch) + 1]++;
        }
        Arrays.parallelPrefix(firstExit, Integer::sum);
        exitTo = new int[2 * stretches.count()];
        exitCost = new double[exitTo.length];
        exitWay = new int[exitTo.length];
        int[] next = firstExit.clone();
        for (int way = 0; way < exitTo.length; way++) {
            int stretch = way / 2;
            boolean back = way % 2 == 1;
            int exit = next[back ? stretches.end(stretch) : stretches.start(stretch)]++;
            exitTo[exit] = back ? stretches.start(stretch) : stretches.end(stretch);
            exitCost[exit] = stretches.cost(stretch);
            exitWay[exit] = way;
        }
        double[] costs = IntStream.range(0, stretches.count())
                .mapToDouble(stretches::cost)
                .filter(cost -> cost > 0)
                .sorted()
                .toArray();
        usualCost = costs.length == 0 ? 1 : costs[costs.length / 2];
        pieceOf = pieces();
    }

    public Access accessOf(Position site) {
        NearestSegments.Foot foot = nearest.of(site);
        int slot = stretches.slotOf[foot.segment()];
        int stretch = stretches.stretchAt[slot];
        double before = segments.plane.length(segments.position(stretches.vertexAt[slot]), foot.point());
        double after = segments.plane.length(foot.point(), segments.position(stretches.vertexAt[slot + 1]));
        double share = before == 0 ? 0 : before / (before + after);
        double toStart = stretches.costTo[slot] + share * segments.cost[foot.segment()];
        return new Access(
                foot.point(),
                segments.plane.length(site, foot.point()),
                stretch,
                slot,
                stretches.start(stretch),
                toStart,
                stretches.end(stretch),
                Math.max(0, stretches.cost(stretch) - toStart),
                stretches.lengthTo[slot] + before);
    }

    /** Two sites are connected exactly if they are on the same piece of the layer. */
    public int pieceOf(Access access) {
        return pieceOf[access.start()];
    }

    /** Where three or more ways meet on these pieces of the layer, from south to north. */
    public List<Position> junctionsOn(Set<Integer> pieces) {
        return IntStream.range(0, stretches.junctions())
                .filter(junction ->
                        firstExit[junction + 1] - firstExit[junction] > 2 && pieces.contains(pieceOf[junction]))
                .map(junction -> exitWay[firstExit[junction]])
                .map(way -> way % 2 == 0 ? stretches.firstSlot(way / 2) : stretches.lastSlot(way / 2))
                .mapToObj(slot -> segments.position(stretches.vertexAt[slot]))
                .sorted(Comparator.comparingDouble(Position::y).thenComparingDouble(Position::x))
                .toList();
    }

    private int[] pieces() {
        int[] piece = new int[stretches.junctions()];
        int[] waiting = new int[piece.length];
        Arrays.fill(piece, -1);
        for (int seed = 0; seed < piece.length; seed++) {
            int count = 0;
            if (piece[seed] < 0) {
                piece[seed] = seed;
                waiting[count++] = seed;
            }
            while (count > 0) {
                int junction = waiting[--count];
                for (int exit = firstExit[junction]; exit < firstExit[junction + 1]; exit++) {
                    if (piece[exitTo[exit]] < 0) {
                        piece[exitTo[exit]] = seed;
                        waiting[count++] = exitTo[exit];
                    }
                }
            }
        }
        return piece;
    }
}

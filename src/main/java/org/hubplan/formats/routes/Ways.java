package org.hubplan.formats.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Position;

/**
 * The courses that some links take along the routes, for drawing. The ways to one concentrator form a tree, and are
 * held as one: each point names the next one towards the concentrator.
 */
public final class Ways {
    /** After a concentrator's own point; and the start of a link that has no way. */
    public static final int NONE = -1;

    private final RouteGraph graph;
    private final Network network;
    private final List<Position> points = new ArrayList<>();
    private final Map<Long, Integer> starts = new HashMap<>();
    private int[] next = new int[64];

    /** @param served by concentrator, the terminals whose ways to it are wanted */
    public Ways(RouteGraph graph, Network network, Map<Integer, List<Integer>> served) {
        this.graph = graph;
        this.network = network;
        Search search = null;
        for (Map.Entry<Integer, List<Integer>> group : served.entrySet()) {
            Position hub = network.concentrators().get(group.getKey()).position();
            if (hub != null) {
                Access source = graph.accessOf(hub);
                search = search == null ? new Search(graph, source) : search;
                search.restart(source);
                Tree tree = new Tree(search, source, add(source.point(), add(hub, NONE)));
                group.getValue().forEach(terminal -> tree.join(terminal, group.getKey()));
            }
        }
    }

    public List<Position> points() {
        return points;
    }

    /** For each point, the next one towards its concentrator. */
    public int[] next() {
        return Arrays.copyOf(next, points.size());
    }

    /** The first point after the terminal itself; {@link #NONE} where the lines do not connect the two. */
    public int start(int terminal, int concentrator) {
        return starts.getOrDefault(key(terminal, concentrator), NONE);
    }

    /** From the terminal to the concentrator; empty where the lines do not connect the two. */
    public List<Position> course(int terminal, int concentrator) {
        List<Position> course = new ArrayList<>();
        Position own = network.terminals().get(terminal).position();
        int start = start(terminal, concentrator);
        if (own != null && start != NONE) {
            course.add(own);
            for (int point = start; point != NONE; point = next[point]) {
                if (!points.get(point).equals(course.get(course.size() - 1))
                        || (next[point] == NONE && course.size() == 1)) {
                    course.add(points.get(point));
                }
            }
        }
        return course;
    }

    private static long key(int terminal, int concentrator) {
        // Long.hashCode folds the halves together, so two indices side by side would collide.
        return terminal * (Limits.CONCENTRATORS + 3L) + concentrator;
    }

    private int add(Position point, int towards) {
        if (points.size() == next.length) {
            next = Arrays.copyOf(next, 2 * next.length);
        }
        next[points.size()] = towards;
        points.add(point);
        return points.size() - 1;
    }

    /** The ways to one concentrator. */
    private final class Tree {
        private final Stretches stretches = graph.stretches;
        private final Search search;
        private final Access source;
        private final int root;
        private final Map<Integer, Integer> pointOfVertex = new HashMap<>();
        private final List<Integer> fresh = new ArrayList<>();
        private int joined;

        Tree(Search search, Access source, int root) {
            this.search = search;
            this.source = source;
            this.root = root;
        }

        void join(int terminal, int concentrator) {
            Position position = network.terminals().get(terminal).position();
            if (position == null || start(terminal, concentrator) != NONE) {
                return;
            }
            Access target = graph.accessOf(position);
            if (graph.pieceOf(target) != graph.pieceOf(source)) {
                return;
            }
            fresh.clear();
            joined = NONE;
            walkBack(target, search.settle(target));
            int towards = joined == NONE ? root : joined;
            for (int index = fresh.size() - 1; index >= 0; index--) {
                int vertex = fresh.get(index);
                if (!pointOfVertex.containsKey(vertex)) {
                    pointOfVertex.put(vertex, add(graph.segments.position(vertex), towards));
                }
                towards = pointOfVertex.getOrDefault(vertex, towards);
            }
            starts.put(key(terminal, concentrator), add(target.point(), towards));
        }

        /** Gathers the vertices from the terminal back to the concentrator, or up to one that the tree has. */
        private void walkBack(Access target, double cost) {
            if (search.withinStretch(target) == cost) {
                if (target.slot() != source.slot()) {
                    boolean down = target.slot() > source.slot();
                    walk(target.slot() + (down ? 0 : 1), source.slot() + (down ? 1 : 0));
                }
                return;
            }
            boolean byStart = search.throughStart(target) == cost;
            walk(
                    target.slot() + (byStart ? 0 : 1),
                    byStart ? stretches.firstSlot(target.stretch()) : stretches.lastSlot(target.stretch()));
            int arrival = search.arrival(byStart ? target.start() : target.end());
            while (arrival >= 0 && joined == NONE) {
                int stretch = graph.exitWay[arrival] / 2;
                boolean cameFromEnd = graph.exitWay[arrival] % 2 == 1;
                int first = stretches.firstSlot(stretch);
                int last = stretches.lastSlot(stretch);
                walk(cameFromEnd ? first : last, cameFromEnd ? last : first);
                arrival = search.arrival(cameFromEnd ? stretches.end(stretch) : stretches.start(stretch));
            }
            if (arrival == Search.AS_START) {
                walk(stretches.firstSlot(source.stretch()), source.slot());
            } else if (arrival == Search.AS_END) {
                walk(stretches.lastSlot(source.stretch()), source.slot() + 1);
            }
        }

        private void walk(int fromSlot, int toSlot) {
            int step = toSlot < fromSlot ? -1 : 1;
            for (int slot = fromSlot; joined == NONE && slot != toSlot + step; slot += step) {
                joined = pointOfVertex.getOrDefault(stretches.vertexAt[slot], NONE);
                if (joined == NONE) {
                    fresh.add(stretches.vertexAt[slot]);
                }
            }
        }
    }
}

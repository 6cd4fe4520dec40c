package org.hubplan.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Shortest alternating chains between concentrators, for terminals of demand 1. Every terminal always sits on its
 * cheapest priced link. The plan is optimal on the graph once no concentrator is overloaded, and only full ones have a
 * price.
 */
final class Balancing {
    private final LinkGraph graph;
    private final long[] price;
    private final int[] home;
    private final Effort effort;
    private final int[] linkOf;
    private final long[] room;

    /** The links into each concentrator, and the terminals on it. */
    private final int[] firstInbound;

    private final int[] inbound;
    private final List<List<Integer>> members = new ArrayList<>();

    private final long[] distance;
    private final int[] via;
    private final PriorityQueue<Label> queue =
            new PriorityQueue<>(Comparator.comparingLong(Label::distance).thenComparingLong(Label::order));
    private final List<Integer> reached = new ArrayList<>();
    private long labels;
    private boolean movedAny;

    private record Label(long distance, long order, int concentrator) {}

    /** Puts each terminal on its cheapest priced link. Changes the prices and homes in place from here on. */
    Balancing(LinkGraph graph, long[] price, int[] home, Effort effort) {
        this.graph = graph;
        this.price = price;
        this.home = home;
        this.effort = effort;
        room = graph.capacity.clone();
        linkOf = new int[graph.terminals];
        distance = new long[room.length];
        via = new int[room.length];
        Arrays.fill(distance, Long.MAX_VALUE);
        firstInbound = graph.inbound().first;
        inbound = graph.inbound().link;
        Arrays.stream(room).forEach(each -> members.add(new ArrayList<>()));
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            int best = Math.max(graph.first[terminal], graph.find(terminal, home[terminal]));
            for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
                best = value(link) < value(best) ? link : best;
            }
            movedAny |= graph.concentrator[best] != home[terminal];
            place(best);
        }
    }

    /** Whether some terminal was not on its cheapest priced link to begin with. */
    boolean movedAny() {
        return movedAny;
    }

    /** Raises prices until overloads have moved to where there is room. Returns the concentrators where that failed. */
    boolean[] pushOverloads() {
        boolean[] trapped = new boolean[room.length];
        for (int source = 0; source < room.length; source++) {
            while (room[source] < 0 && !trapped[source]) {
                int end = nearestRoom(source, trapped);
                if (end < 0) {
                    reached.forEach(concentrator -> trapped[concentrator] = true);
                    break;
                }
                reprice(distance[end], 1);
                for (int at = end; at != source; ) {
                    int link = via[at];
                    at = home[graph.terminal[link]];
                    move(link);
                }
            }
        }
        return trapped;
    }

    /** Lowers prices until each concentrator with room has either drawn in terminals or become free of charge. */
    void fillPricedRoom() {
        for (int sink = 0; sink < room.length; sink++) {
            while (room[sink] > 0 && price[sink] > 0) {
                int end = cheapestDonor(sink);
                reprice(distance[end] + price[end], -1);
                for (int at = end; at != sink; ) {
                    int link = via[at];
                    at = graph.concentrator[link];
                    move(link);
                }
            }
        }
    }

    private int nearestRoom(int source, boolean[] trapped) {
        begin(source);
        for (int at = nextClosest(); at >= 0; at = nextClosest()) {
            if (room[at] > 0) {
                return at;
            }
            for (int terminal : members.get(at)) {
                for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
                    if (!trapped[graph.concentrator[link]]) {
                        reach(graph.concentrator[link], at, link);
                    }
                }
                effort.spend(5L * (graph.first[terminal + 1] - graph.first[terminal]));
            }
        }
        return -1;
    }

    /** The concentrator whose price would reach 0 first if prices fell along the chains into the sink. */
    private int cheapestDonor(int sink) {
        begin(sink);
        int best = sink;
        for (int at = nextClosest(); at >= 0 && distance[at] < distance[best] + price[best]; at = nextClosest()) {
            best = distance[at] + price[at] < distance[best] + price[best] ? at : best;
            for (int slot = firstInbound[at]; slot < firstInbound[at + 1]; slot++) {
                reach(home[graph.terminal[inbound[slot]]], at, inbound[slot]);
            }
            effort.spend(10L * (firstInbound[at + 1] - firstInbound[at]));
        }
        return best;
    }

    private void begin(int start) {
        reached.forEach(concentrator -> distance[concentrator] = Long.MAX_VALUE);
        reached.clear();
        queue.clear();
        distance[start] = 0;
        reached.add(start);
        queue.add(new Label(0, labels++, start));
    }

    private int nextClosest() {
        for (Label label = queue.poll(); label != null; label = queue.poll()) {
            if (label.distance() == distance[label.concentrator()]) {
                return label.concentrator();
            }
        }
        return -1;
    }

    private void reach(int concentrator, int from, int link) {
        long length = distance[from] + value(link) - value(linkOf[graph.terminal[link]]);
        if (length < distance[concentrator]) {
            if (distance[concentrator] == Long.MAX_VALUE) {
                reached.add(concentrator);
            }
            distance[concentrator] = length;
            via[concentrator] = link;
            queue.add(new Label(length, labels++, concentrator));
        }
    }

    /** Shifts the prices within this distance so that the shortest chains of that length cost nothing. */
    private void reprice(long length, int sign) {
        reached.forEach(concentrator -> price[concentrator] += sign * Math.max(0, length - distance[concentrator]));
    }

    private void move(int link) {
        int terminal = graph.terminal[link];
        room[home[terminal]]++;
        members.get(home[terminal]).remove((Integer) terminal);
        place(link);
    }

    private void place(int link) {
        int terminal = graph.terminal[link];
        linkOf[terminal] = link;
        home[terminal] = graph.concentrator[link];
        room[home[terminal]]--;
        members.get(home[terminal]).add(terminal);
    }

    private long value(int link) {
        return graph.cost[link] + price[graph.concentrator[link]];
    }
}

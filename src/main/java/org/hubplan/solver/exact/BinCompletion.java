package org.hubplan.solver.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Korf's bin completion, for a few terminals that fill their concentrators to the last units. It fills one concentrator
 * after another in every way that wastes no more than can be spared. A table of subset sums keeps it out of dead ends,
 * which no bound on cost can see. Demands must not depend on the link.
 */
public final class BinCompletion {
    /** Sets of terminals are the bits of a long. */
    public static final int MOST_TERMINALS = Long.SIZE - 1;

    /** Above this capacity a table of sums is too wide, and only the total of what is left prunes. */
    private static final long MOST_TABLE_CAPACITY = 1 << 21;

    private final LinkGraph graph;
    private final Goal goal;
    private final Effort effort;
    private final long end;

    /** The smallest first, since they have the fewest fillings. */
    private final int[] sites;

    private final int[] heaviestFirst;
    private final int[] linkOf;
    private final long[] cheapest;

    private BinCompletion(LinkGraph graph, Goal goal, long ticks, Effort effort) {
        this.graph = graph;
        this.goal = goal;
        this.effort = effort;
        end = effort.spent() + ticks;
        sites = sorted(graph.concentrators, site -> graph.capacity[site]);
        heaviestFirst = sorted(graph.terminals, terminal -> -demand(terminal));
        linkOf = new int[graph.terminals];
        cheapest = IntStream.range(0, graph.terminals)
                .mapToLong(terminal -> Arrays.stream(graph.cost, graph.first[terminal], graph.first[terminal + 1])
                        .min()
                        .orElseThrow())
                .toArray();
    }

    /** Reports every plan within the goal's cutoff, and returns whether it got through all of them within the ticks. */
    public static boolean search(LinkGraph graph, Goal goal, long ticks, Effort effort) {
        BinCompletion search = new BinCompletion(graph, goal, ticks, effort);
        long spare = Arrays.stream(graph.capacity).sum()
                - IntStream.range(0, graph.terminals).mapToLong(search::demand).sum();
        search.fillFrom(
                0,
                (1L << graph.terminals) - 1,
                spare,
                Arrays.stream(search.cheapest).sum());
        return effort.spent() < search.end;
    }

    /** @param cost of the choices so far, and of the cheapest links of the terminals left */
    private void fillFrom(int position, long left, long spare, long cost) {
        if (left == 0 && graph.keepsRows(linkOf)) {
            goal.found(linkOf.clone(), cost);
        } else if (left != 0 && position < sites.length) {
            Bin bin = new Bin(position, left);
            bin.complete(0, graph.capacity[sites[position]], left, spare, cost);
        }
    }

    private long demand(int terminal) {
        return graph.demand[graph.first[terminal]];
    }

    private static int[] sorted(int count, IntToLongFunction key) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong(key::applyAsLong))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** One concentrator, and the terminals that are left for it. */
    private final class Bin {
        private final int position;
        private final long before;
        private final int[] links;

        /** Per index: the total of the demands from there on and, if there is a table, the bits of their subset sums. */
        private final long[] total;

        private final long[][] sums;

        Bin(int position, long left) {
            this.position = position;
            before = left;
            long capacity = graph.capacity[sites[position]];
            links = Arrays.stream(heaviestFirst)
                    .filter(terminal -> (left >>> terminal & 1) != 0)
                    .map(terminal -> graph.find(terminal, sites[position]))
                    .filter(link -> link >= 0)
                    .toArray();
            int words = capacity > MOST_TABLE_CAPACITY || position == sites.length - 1
                    ? 0
                    : (int) (capacity / Long.SIZE) + 1;
            total = new long[links.length + 1];
            sums = new long[links.length + 1][words];
            if (words > 0) {
                sums[links.length][0] = 1;
            }
            for (int index = links.length - 1; index >= 0; index--) {
                total[index] = total[index + 1] + graph.demand[links[index]];
                addShifted(sums[index + 1], graph.demand[links[index]], sums[index]);
            }
            effort.spend(500 + 20L * graph.terminals + 2L * links.length * words);
        }

        void complete(int index, long room, long left, long spare, long cost) {
            effort.spend(10);
            if (cost > goal.cutoff() || effort.spent() >= end || !canReach(index, room - spare, room)) {
                return;
            }
            if (index == links.length) {
                fillFrom(position + 1, left, spare - room, cost);
                return;
            }
            int link = links[index];
            int terminal = graph.terminal[link];
            long extra =
                    graph.cost[link] - cheapest[terminal] + (left == before ? graph.openingCost[sites[position]] : 0);
            // The likelier choice goes first, so that good plans come early and prune the rest.
            if (graph.cost[link] > cheapest[terminal]) {
                complete(index + 1, room, left, spare, cost);
            }
            if (graph.demand[link] <= room) {
                linkOf[terminal] = link;
                complete(index + 1, room - graph.demand[link], left & ~(1L << terminal), spare, cost + extra);
            }
            if (graph.cost[link] == cheapest[terminal]) {
                complete(index + 1, room, left, spare, cost);
            }
        }

        private boolean canReach(int index, long least, long most) {
            long[] bits = sums[index];
            if (least <= 0 || total[index] < least || bits.length == 0) {
                return total[index] >= least;
            }
            for (long sum = least; sum <= most; sum = (sum | (Long.SIZE - 1)) + 1) {
                long from = bits[(int) (sum / Long.SIZE)] >>> sum;
                if (from != 0) {
                    return sum + Long.numberOfTrailingZeros(from) <= most;
                }
            }
            return false;
        }
    }

    /** The sums without one more terminal and with it. */
    private static void addShifted(long[] without, long demand, long[] both) {
        long words = demand / Long.SIZE;
        int bits = (int) (demand % Long.SIZE);
        for (int word = 0; word < both.length; word++) {
            long high = word >= words ? without[(int) (word - words)] << bits : 0;
            long low = bits > 0 && word > words ? without[(int) (word - words - 1)] >>> (Long.SIZE - bits) : 0;
            both[word] = without[word] | high | low;
        }
    }
}

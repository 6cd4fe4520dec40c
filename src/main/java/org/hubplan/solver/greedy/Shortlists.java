package org.hubplan.solver.greedy;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.jspecify.annotations.Nullable;

/**
 * Each terminal's cheapest links at the start, shared by the passes of a sweep. Room only shrinks, so while prices stay
 * the first two of them that still have room are what a new search would find.
 */
final class Shortlists {
    private static final int LENGTH = 8;

    /** A list takes over 200 bytes. */
    private static final int MOST_TERMINALS = 100_000;

    private final boolean pricesStay;
    private final @Nullable AtomicReferenceArray<Links> lists;

    /** Cheapest first. */
    static final class Links {
        final int[] concentrator;
        final long[] demand;
        final double[] value;
        int count;

        Links(int most) {
            concentrator = new int[most];
            demand = new long[most];
            value = new double[most];
        }

        private void search(LinkSearch search, int terminal) {
            count = 0;
            for (int found = search.cheapest(terminal, value.length); count < found; ) {
                add(search.concentrator(count), search.demand(count), search.value(count));
            }
        }

        private void add(int site, long linkDemand, double linkValue) {
            concentrator[count] = site;
            demand[count] = linkDemand;
            value[count++] = linkValue;
        }
    }

    Shortlists(AssignmentProblem problem, GreedyStart start, int passes) {
        pricesStay = IntStream.range(0, problem.concentrators())
                .allMatch(site -> start.price(site, true) == start.price(site, false));
        boolean pays = pricesStay && passes > 1 && problem.terminals() <= MOST_TERMINALS;
        lists = pays ? new AtomicReferenceArray<>(problem.terminals()) : null;
    }

    /** Whether a concentrator costs the same in use as before. */
    boolean pricesStay() {
        return pricesStay;
    }

    /** Fills in the terminal's cheapest links with room. A pass asks for each terminal before it homes any. */
    void findCheapest(int terminal, LinkSearch search, Links cheapest) {
        if (lists == null) {
            cheapest.search(search, terminal);
            return;
        }
        Links list = lists.get(terminal);
        if (list == null) {
            list = new Links(LENGTH);
            list.search(search, terminal);
            lists.set(terminal, list);
        }
        int wanted = cheapest.value.length;
        cheapest.count = 0;
        for (int rank = 0; rank < list.count && cheapest.count < wanted; rank++) {
            if (list.demand[rank] <= search.room(list.concentrator[rank])) {
                cheapest.add(list.concentrator[rank], list.demand[rank], list.value[rank]);
            }
        }
        if (cheapest.count < wanted && list.count == LENGTH) {
            cheapest.search(search, terminal);
        }
    }
}

package org.hubplan.formats.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The costs from some sites to others: the straight way at both ends, and the cheapest way along the lines between. */
public final class RouteCosts {
    private static final int MOST_THREADS = 8;

    private final RouteGraph graph;
    private final List<Access> sources;
    private final List<Access> targets;

    /**
     * What one source reaches.
     *
     * @param costs one for each of the targets; infinite where the lines do not connect the two
     * @param lengths of those cheapest ways
     */
    public record Reach(int[] targets, double[] costs, double[] lengths) {}

    private record Offer(double cost, double length, int target) {}

    /** There is a search for each source, so those should be the fewer. */
    public RouteCosts(RouteGraph graph, List<Access> sources, List<Access> targets) {
        this.graph = graph;
        this.sources = sources;
        this.targets = targets;
    }

    /** By source, the costs to the targets that are asked for. */
    public Reach[] to(IntFunction<int[]> wanted) {
        Reach[] reaches = new Reach[sources.size()];
        forEachSource((search, source) -> {
            Access from = sources.get(source);
            int[] asked = wanted.apply(source);
            double[] costs = new double[asked.length];
            double[] lengths = new double[asked.length];
            Arrays.fill(costs, Double.POSITIVE_INFINITY);
            for (int index = 0; index < asked.length; index++) {
                Access to = targets.get(asked[index]);
                if (graph.pieceOf(from) == graph.pieceOf(to)) {
                    costs[index] = graph.dropCost * from.leg() + search.settle(to) + graph.dropCost * to.leg();
                    lengths[index] = from.leg() + search.knownLengthTo(to) + to.leg();
                }
            }
            reaches[source] = new Reach(asked, costs, lengths);
        });
        return reaches;
    }

    /** By source, its cheapest targets; each search ends as soon as no other can be among them. */
    public Reach[] toCheapest(int count) {
        Map<Integer, List<Integer>> atJunction = new HashMap<>();
        Map<Integer, List<Integer>> onStretch = new HashMap<>();
        for (int target = 0; target < targets.size(); target++) {
            Access access = targets.get(target);
            atJunction
                    .computeIfAbsent(access.start(), unused -> new ArrayList<>())
                    .add(target);
            atJunction
                    .computeIfAbsent(access.end(), unused -> new ArrayList<>())
                    .add(target);
            onStretch
                    .computeIfAbsent(access.stretch(), unused -> new ArrayList<>())
                    .add(target);
        }
        Reach[] reaches = new Reach[sources.size()];
        forEachSource((search, source) -> {
            Cheapest cheapest = new Cheapest(count, search);
            cheapest.consider(onStretch.getOrDefault(sources.get(source).stretch(), List.of()));
            while (search.horizon() < Double.POSITIVE_INFINITY && search.horizon() <= cheapest.limit()) {
                cheapest.consider(atJunction.getOrDefault(search.settleNext(), List.of()));
            }
            double leg = sources.get(source).leg();
            reaches[source] = new Reach(
                    cheapest.offers.stream().mapToInt(Offer::target).toArray(),
                    cheapest.offers.stream()
                            .mapToDouble(offer -> graph.dropCost * leg + offer.cost)
                            .toArray(),
                    cheapest.offers.stream()
                            .mapToDouble(offer -> leg + offer.length)
                            .toArray());
        });
        return reaches;
    }

    private void forEachSource(ObjIntConsumer<Search> work) {
        AtomicInteger next = new AtomicInteger();
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        IntStream.range(0, Math.min(threads, sources.size())).parallel().forEach(thread -> {
            Search search = new Search(graph, sources.get(0));
            for (int source = next.getAndIncrement(); source < sources.size(); source = next.getAndIncrement()) {
                search.restart(sources.get(source));
                work.accept(search, source);
            }
        });
    }

    /** The cheapest targets that one search has met so far; of equally cheap ones, the first. */
    private final class Cheapest {
        private final int count;
        private final Search search;
        private final Map<Integer, Offer> byTarget = new HashMap<>();
        private final TreeSet<Offer> offers =
                new TreeSet<>(Comparator.comparingDouble(Offer::cost).thenComparingInt(Offer::target));

        Cheapest(int count, Search search) {
            this.count = count;
            this.search = search;
        }

        double limit() {
            return offers.size() < count ? Double.POSITIVE_INFINITY : offers.last().cost;
        }

        void consider(List<Integer> met) {
            for (int target : met) {
                Access to = targets.get(target);
                Offer offer = new Offer(
                        search.knownCostTo(to) + graph.dropCost * to.leg(),
                        search.knownLengthTo(to) + to.leg(),
                        target);
                if (offer.cost <= limit()) {
                    Offer earlier = byTarget.put(target, offer);
                    if (earlier != null) {
                        offers.remove(earlier);
                    }
                    offers.add(offer);
                    if (offers.size() > count) {
                        offers.remove(offers.last());
                    }
                }
            }
        }
    }
}

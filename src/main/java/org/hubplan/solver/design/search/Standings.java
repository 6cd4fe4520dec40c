package org.hubplan.solver.design.search;

import static java.util.Objects.requireNonNull;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.jspecify.annotations.Nullable;

/**
 * The ranks of the designs found. Each is the best that keeps to the quotas which the ranks above it set: to differ from
 * them in enough homes or sites, or in a trade-off to have a lower level.
 */
final class Standings {
    private static final int SPARE = 30;

    private final DesignProblem problem;
    private final PoolSpec spec;
    private final Comparator<Design> order;

    /** For the usual list, which may be long. */
    private final @Nullable PlanPool pool;

    private Map<CostedPlan, Design> designs = new IdentityHashMap<>();
    private final List<Design> sorted = new ArrayList<>();
    private List<Design> ranked = List.of();

    Standings(DesignProblem problem, PoolSpec spec) {
        this.problem = problem;
        this.spec = spec;
        order = Comparator.<Design>comparingLong(design -> problem.ranksByService() ? design.unserved() : 0)
                .thenComparingLong(Design::cost)
                .thenComparingLong(this::level);
        pool = spec.isByTerminals() && !problem.ranksByService() ? new PlanPool(spec, problem.terminals, null) : null;
    }

    /** Best first. Of a trade-off, all points. */
    List<Design> ranked() {
        return ranked;
    }

    /** How many ranks are to be found. */
    int wanted() {
        return spec.tradeOff() == null || spec.count() == 1 ? spec.count() : Integer.MAX_VALUE;
    }

    void offer(Design design) {
        if (pool != null) {
            if (pool.offer(design.costed())) {
                designs.put(design.costed(), design);
                Map<CostedPlan, Design> before = designs;
                designs = new IdentityHashMap<>();
                pool.kept().forEach(plan -> designs.put(plan, requireNonNull(before.get(plan))));
                ranked = pool.ranked().stream()
                        .map(plan -> requireNonNull(designs.get(plan)))
                        .toList();
            }
            return;
        }
        sorted.add(design);
        sorted.sort(order);
        List<Design> list = new ArrayList<>();
        List<Design> spare = new ArrayList<>();
        for (Design each : sorted) {
            (list.size() < wanted() && mayFollow(each, list) ? list : spare).add(each);
        }
        spare.stream()
                .skip(spec.tradeOff() == null ? SPARE : 0)
                .forEach(each -> sorted.removeIf(other -> other == each));
        ranked = List.copyOf(list);
    }

    /** The alternatives. Of a trade-off they are its two ends, and the points nearest to even steps between. */
    List<CostedPlan> listed() {
        List<Design> listed = new ArrayList<>(ranked);
        while (listed.size() > spec.count()) {
            int crowded = 1;
            for (int index = 2; index < listed.size() - 1; index++) {
                crowded = spanAround(listed, index) < spanAround(listed, crowded) ? index : crowded;
            }
            listed.remove(crowded);
        }
        return listed.stream().map(Design::costed).toList();
    }

    private long spanAround(List<Design> points, int index) {
        return level(points.get(index - 1)) - level(points.get(index + 1));
    }

    /** What a design must keep to, to come after these. */
    List<Quota> quotasBelow(List<Design> above) {
        if (above.isEmpty()) {
            return List.of();
        }
        if (spec.tradeOff() != null) {
            return withService(List.of(atLevel(level(above.get(above.size() - 1)) - 1)), above.get(0));
        }
        return withService(
                above.stream()
                        .map(other -> spec.bySites()
                                ? Quota.otherSites(problem, other.blueprint(), spec.minDifference())
                                : Quota.otherHomes(problem, other.blueprint(), spec.minDifference()))
                        .toList(),
                above.get(0));
    }

    /** What a point of the trade-off must keep to, to be at this level or under it. */
    List<Quota> quotasAt(long level) {
        return withService(List.of(atLevel(level)), ranked.get(0));
    }

    /** Only a list by terminals goes on to plans that serve less than the first. */
    private List<Quota> withService(List<Quota> quotas, Design first) {
        return problem.ranksByService() && !spec.isByTerminals()
                ? Stream.concat(quotas.stream(), Stream.of(Quota.unserved(problem, first.unserved())))
                        .toList()
                : quotas;
    }

    /** The highest cost of a design that comes after these. */
    long mostCostBelow(List<Design> above) {
        return above.isEmpty() ? Long.MAX_VALUE : spec.mostCost(above.get(0).cost());
    }

    /** In the figure that is traded; 0 if none is. */
    long level(Design design) {
        Figure figure = spec.tradeOff();
        int[] parent = design.blueprint().parent;
        return figure == null
                ? 0
                : switch (figure) {
                    case UNSERVED_DEMAND -> design.unserved();
                    case MOVES ->
                        IntStream.range(0, problem.terminals)
                                .filter(terminal -> problem.moves(terminal, parent[terminal]))
                                .count();
                    default ->
                        IntStream.of(problem.members[1])
                                .filter(site -> parent[site] != UNUSED)
                                .count();
                };
    }

    private Quota atLevel(long most) {
        return switch (requireNonNull(spec.tradeOff())) {
            case UNSERVED_DEMAND -> Quota.unserved(problem, most);
            case MOVES -> Quota.moves(problem, most);
            default -> Quota.open(problem, 1, most);
        };
    }

    private boolean mayFollow(Design design, List<Design> above) {
        return design.cost() <= mostCostBelow(above)
                && quotasBelow(above).stream().allMatch(quota -> quota.holdsFor(problem, design.blueprint()));
    }
}

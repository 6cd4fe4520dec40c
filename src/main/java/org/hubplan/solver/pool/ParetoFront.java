package org.hubplan.solver.pool;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/** The plans found that no other beats in both cost and one figure: as the level falls, the cost rises. */
public final class ParetoFront {
    /** Points kept beyond those wanted, to start searches from and to stand in when the ends move. */
    private static final int SPARE_POINTS = 30;

    /** A point that has been searched for is listed in place of one this share of the spacing nearer its mark. */
    private static final double SNAP = 0.25;

    private final Objectives objectives;
    private final Figure figure;
    private final PoolSpec spec;
    private final NavigableMap<Long, Point> byLevel = new TreeMap<>();

    /** A plan and its level. */
    public record Point(long level, CostedPlan costed) {
        public long cost() {
            return costed.cost();
        }
    }

    public ParetoFront(AssignmentProblem problem, Figure figure, PoolSpec spec) {
        this.objectives = new Objectives(problem);
        this.figure = figure;
        // A list of one is the cheapest plan, so only equally cheap ones compete.
        this.spec = spec.count() == 1 ? new PoolSpec(1, 1, 0.0, null, false) : spec;
    }

    /** Returns whether the plan is on the front now and was not before. */
    public boolean offer(CostedPlan plan) {
        if (plan.cost() > mostCost()) {
            return false;
        }
        Point point = new Point(objectives.level(figure, plan.plan()), plan);
        Point rival = at(point.level());
        if (rival != null && !beats(point, rival)) {
            return false;
        }
        byLevel.tailMap(point.level(), true).values().removeIf(other -> other.cost() >= point.cost());
        byLevel.put(point.level(), point);
        long mostCost = mostCost();
        byLevel.values().removeIf(other -> other.cost() > mostCost);
        return true;
    }

    private boolean beats(Point point, Point rival) {
        if (point.cost() != rival.cost() || point.level() != rival.level()) {
            return point.cost() < rival.cost();
        }
        long[] own = objectives.preference(point.costed().plan());
        return Arrays.compare(own, objectives.preference(rival.costed().plan())) < 0;
    }

    public int size() {
        return byLevel.size();
    }

    /** The highest cost of interest. */
    public long mostCost() {
        long dearest = objectives.problem().dearestPlan();
        return byLevel.isEmpty()
                ? dearest
                : Math.min(dearest, spec.mostCost(cheapest().cost()));
    }

    /** There must be a point. */
    public Point cheapest() {
        return byLevel.lastEntry().getValue();
    }

    /** There must be a point. */
    public Point lowest() {
        return byLevel.firstEntry().getValue();
    }

    /** The cheapest point at or under a level. */
    public @Nullable Point at(long level) {
        Map.Entry<Long, Point> entry = byLevel.floorEntry(level);
        return entry == null ? null : entry.getValue();
    }

    /** The plans on either side of a level, for a search at that level to start from. */
    public List<CostedPlan> around(long level) {
        return Stream.of(byLevel.floorEntry(level), byLevel.higherEntry(level))
                .filter(Objects::nonNull)
                .map(entry -> entry.getValue().costed())
                .toList();
    }

    /** Levels at equal steps between the two ends, falling; each gives way to a searched level close by. */
    public List<Long> marks(NavigableSet<Long> searched) {
        List<Long> marks = new ArrayList<>();
        double spacing = (double) (cheapest().level() - lowest().level()) / (spec.count() - 1);
        for (int index = 1; index < spec.count() - 1; index++) {
            long mark = cheapest().level() - Math.round(index * spacing);
            long reach = (long) (SNAP * spacing);
            marks.add(searched.subSet(mark - reach, true, mark + reach, true).stream()
                    .min(Comparator.comparingLong(level -> Math.abs(level - mark)))
                    .orElse(mark));
        }
        return marks.stream().distinct().toList();
    }

    /** As many points as the spec wants, cheapest first: both ends, and the others spread between them. */
    public List<Point> spread(NavigableSet<Long> searched) {
        if (byLevel.size() <= spec.count()) {
            return List.copyOf(byLevel.descendingMap().values());
        }
        NavigableSet<Long> chosen = new TreeSet<>(List.of(cheapest().level(), lowest().level()));
        marks(searched).forEach(mark -> chosen.add(requireNonNull(at(mark)).level()));
        while (chosen.size() < spec.count()) {
            chosen.add(Collections.max(byLevel.keySet(), Comparator.comparingLong(level -> distance(level, chosen))));
        }
        return chosen.descendingSet().stream()
                .map(level -> requireNonNull(byLevel.get(level)))
                .toList();
    }

    /** Bounds the memory, by dropping the unlisted points that lie closest to another. */
    public void thin(List<Point> listed) {
        while (byLevel.size() > spec.count() + SPARE_POINTS) {
            Set<Long> kept = listed.stream().map(Point::level).collect(Collectors.toSet());
            byLevel.remove(byLevel.keySet().stream()
                    .filter(level -> !kept.contains(level))
                    .min(Comparator.comparingLong(level -> level - requireNonNull(byLevel.lowerKey(level))))
                    .orElseThrow());
        }
    }

    private static long distance(long level, NavigableSet<Long> others) {
        return Math.min(level - requireNonNull(others.floor(level)), requireNonNull(others.ceiling(level)) - level);
    }
}

package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.ParetoFront;
import org.jspecify.annotations.Nullable;

/**
 * Traces cost against one figure by the epsilon-constraint method. Each round, longer than the last, pushes the lower end
 * down, improves the plans at levels spread between the ends, and then closes what is left to prove. A plan found at any
 * level serves all others, and a bound proved at one level holds for all below it.
 */
final class CurveSearch implements SideSearch {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final VariantSolver variants;
    private final Levels levels;
    private final ParetoFront front;
    private final LevelSearch descent;
    private final @Nullable PricedMoves priced;
    private final Deque<Runnable> agenda = new ArrayDeque<>();

    /** The levels between the ends that have had their turns. */
    private NavigableSet<Long> marks = new TreeSet<>();

    private List<ParetoFront.Point> listed = List.of();
    private List<CostedPlan> ranked = List.of();
    private boolean settled;
    private long reviewed = -1;
    private int round = -1;
    private long stepsBeforeRound = -1;

    CurveSearch(VariantSolver variants, Figure figure) {
        this.variants = variants;
        levels = new Levels(variants, figure, variants.spec, variants.mostLivingProbes());
        front = levels.front;
        descent = new LevelSearch(levels, 1);
        priced = PricedMoves.suits(variants.problem, figure) ? new PricedMoves(variants, front) : null;
    }

    @Override
    public void offer(CostedPlan plan) {
        levels.offer(plan);
    }

    @Override
    public Findings review(Findings leading) {
        Long bound = leading.proved() ? Long.valueOf(front.cheapest().cost()) : leading.lowerBound();
        levels.raiseBound(Long.MAX_VALUE, requireNonNullElse(bound, 0L));
        if (reviewed != levels.version()) {
            reviewed = levels.version();
            listed = front.spread(marks);
            front.thin(listed);
            ranked = listed.stream().map(ParetoFront.Point::costed).toList();
            settled = descent.isProved() && listed.stream().allMatch(this::isProved);
        }
        return variants.listing(ranked, leading, settled);
    }

    private boolean isProved(ParetoFront.Point point) {
        return levels.isSettledAt(point.level()) && isClearBelow(point);
    }

    /** No plan as cheap is lower. In a list that has room for more, none lies between this point and the next either. */
    private boolean isClearBelow(ParetoFront.Point point) {
        return front.size() < variants.spec.count()
                ? levels.isSettledAt(point.level() - 1)
                : levels.leastCostAt(point.level() - 1) > point.cost();
    }

    @Override
    public double allowance(long leadingTicks, boolean leadHasEnded) {
        return leadHasEnded
                ? Double.POSITIVE_INFINITY
                : leadingTicks < variants.turnTicks(0) ? 0 : TUNING.curveShare() * (double) leadingTicks;
    }

    @Override
    public boolean takeTurn() {
        if (settled) {
            return false;
        }
        if (agenda.isEmpty()) {
            boolean wasIdle = variants.steps() == stepsBeforeRound;
            stepsBeforeRound = wasIdle ? -1 : variants.steps();
            if (wasIdle) {
                return false;
            }
            if (round++ < 0) {
                agenda.add(this::ease);
            }
            descent.startRound();
            agenda.addAll(List.of(this::descend, this::planMarks, this::planPoints, this::planProofs));
        }
        agenda.remove().run();
        return true;
    }

    private void ease() {
        ParetoFront.Point top = front.cheapest();
        long mostCost = Math.min(front.mostCost(), top.cost() + (long) (TUNING.easedShare() * (double) top.cost()));
        GreedyDescent.step(variants, levels.figure, top.costed(), mostCost, TUNING.easedPlans());
    }

    private void descend() {
        if (priced != null && round < TUNING.pricedRounds()) {
            if (round == 0) {
                priced.descend(TUNING.pricedTurns() * ticks());
            }
        } else if (descent.attempt(2 * ticks())) {
            agenda.push(this::descend);
        }
    }

    private void planMarks() {
        marks = new TreeSet<>(front.marks(marks));
        reviewed = -1;
        marks.forEach(mark -> agenda.push(() -> searchMark(mark)));
    }

    private void searchMark(long mark) {
        if (priced == null || round >= TUNING.pricedRounds()) {
            levels.search(mark, ticks(), probe -> true);
        } else {
            long reached = priced.search(mark, TUNING.pricedTurns() * ticks());
            marks.remove(mark);
            marks.add(reached);
            reviewed = -1;
        }
    }

    /** The lower end, and any point that stands in for a mark without a plan of its own. */
    private void planPoints() {
        for (ParetoFront.Point point : listed) {
            Long mark = marks.ceiling(point.level());
            boolean hadTurn = mark != null && point.equals(front.at(mark)) && !levels.isSettledAt(mark);
            if (!hadTurn && !point.equals(front.cheapest())) {
                // The tightest level is the hardest, and no plan from below can help it.
                long ticks = point.equals(front.lowest()) ? 2 * ticks() : ticks();
                agenda.push(() -> levels.search(levels.levelToSearch(point), ticks, probe -> true));
            }
        }
    }

    private void planProofs() {
        for (ParetoFront.Point point : listed) {
            if (levels.isSettledAt(point.level()) || front.size() < variants.spec.count()) {
                agenda.push(() -> clearBelow(point));
            }
        }
        // Rank 1 is to be the lowest of the equally cheap, proved or not.
        ParetoFront.Point cheapest = front.cheapest();
        if (!levels.isSettledAt(cheapest.level()) && round % 2 == 1) {
            agenda.push(() -> clearBelow(cheapest));
        }
    }

    private void clearBelow(ParetoFront.Point point) {
        if (point.equals(front.at(point.level())) && !isClearBelow(point)) {
            long level = point.level() - 1;
            ParetoFront.Point before = front.at(level);
            levels.search(level, ticks(), probe -> !isClearBelow(point));
            ParetoFront.Point next = front.at(level);
            if (next != null && !next.equals(before) && front.size() < variants.spec.count()) {
                agenda.push(() -> clearBelow(next));
            }
        }
    }

    private long ticks() {
        return variants.turnTicks(round);
    }

    @Override
    public void close() {
        levels.close();
    }
}

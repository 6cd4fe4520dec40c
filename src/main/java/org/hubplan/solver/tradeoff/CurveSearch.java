package org.hubplan.solver.tradeoff;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.search.CostedPlan;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.Frontier;
import org.jspecify.annotations.Nullable;

/**
 * Traces cost against one figure by the epsilon-constraint method. Each round, longer than the last, pushes the lower end
 * down, improves the plans at levels spread between the ends, and then closes what is left to prove. A plan found at any
 * level serves all others, and a bound proved at one level holds for all below it.
 */
final class CurveSearch implements SideSearch {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final Workshop workshop;
    private final Levels levels;
    private final Frontier frontier;
    private final Descent descent;
    private final @Nullable PricedMoves priced;
    private final Deque<Runnable> agenda = new ArrayDeque<>();

    /** The levels between the ends that have had their turns. */
    private NavigableSet<Long> marks = new TreeSet<>();

    private List<Frontier.Point> listed = List.of();
    private List<CostedPlan> ranked = List.of();
    private boolean settled;
    private long reviewed = -1;
    private int round = -1;
    private long stepsBeforeRound = -1;

    CurveSearch(Workshop workshop, Figure figure) {
        this.workshop = workshop;
        levels = new Levels(workshop, figure, workshop.menu, workshop.mostLivingProbes());
        frontier = levels.frontier;
        descent = new Descent(levels, 1);
        priced = PricedMoves.suits(workshop.problem, figure) ? new PricedMoves(workshop, frontier) : null;
    }

    @Override
    public void offer(CostedPlan plan) {
        levels.offer(plan);
    }

    @Override
    public Findings review(Findings leading) {
        Long bound = leading.proved() ? Long.valueOf(frontier.cheapest().cost()) : leading.lowerBound();
        levels.raiseBound(Long.MAX_VALUE, requireNonNullElse(bound, 0L));
        if (reviewed != levels.version()) {
            reviewed = levels.version();
            listed = frontier.spread(marks);
            frontier.thin(listed);
            ranked = listed.stream().map(Frontier.Point::costed).toList();
            settled = descent.isProved() && listed.stream().allMatch(this::isProved);
        }
        return workshop.listing(ranked, leading, settled);
    }

    private boolean isProved(Frontier.Point point) {
        return levels.isSettledAt(point.level()) && isClearBelow(point);
    }

    /** No plan as cheap is lower. In a list that has room for more, none lies between this point and the next either. */
    private boolean isClearBelow(Frontier.Point point) {
        return frontier.size() < workshop.menu.count()
                ? levels.isSettledAt(point.level() - 1)
                : levels.leastCostAt(point.level() - 1) > point.cost();
    }

    @Override
    public double allowance(long leadingTicks, boolean leadHasEnded) {
        return leadHasEnded
                ? Double.POSITIVE_INFINITY
                : leadingTicks < workshop.turnTicks(0) ? 0 : TUNING.curveShare() * (double) leadingTicks;
    }

    @Override
    public boolean takeTurn() {
        if (settled) {
            return false;
        }
        if (agenda.isEmpty()) {
            boolean wasIdle = workshop.steps() == stepsBeforeRound;
            stepsBeforeRound = wasIdle ? -1 : workshop.steps();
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
        Frontier.Point top = frontier.cheapest();
        long mostCost = Math.min(frontier.mostCost(), top.cost() + (long) (TUNING.easedShare() * (double) top.cost()));
        Easing.step(workshop, levels.figure, top.costed(), mostCost, TUNING.easedPlans());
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
        marks = new TreeSet<>(frontier.marks(marks));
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
        for (Frontier.Point point : listed) {
            Long mark = marks.ceiling(point.level());
            boolean hadTurn = mark != null && point.equals(frontier.at(mark)) && !levels.isSettledAt(mark);
            if (!hadTurn && !point.equals(frontier.cheapest())) {
                // The tightest level is the hardest, and no plan from below can help it.
                long ticks = point.equals(frontier.lowest()) ? 2 * ticks() : ticks();
                agenda.push(() -> levels.search(levels.levelToSearch(point), ticks, probe -> true));
            }
        }
    }

    private void planProofs() {
        for (Frontier.Point point : listed) {
            if (levels.isSettledAt(point.level()) || frontier.size() < workshop.menu.count()) {
                agenda.push(() -> clearBelow(point));
            }
        }
        // Rank 1 is to be the lowest of the equally cheap, proved or not.
        Frontier.Point cheapest = frontier.cheapest();
        if (!levels.isSettledAt(cheapest.level()) && round % 2 == 1) {
            agenda.push(() -> clearBelow(cheapest));
        }
    }

    private void clearBelow(Frontier.Point point) {
        if (point.equals(frontier.at(point.level())) && !isClearBelow(point)) {
            long level = point.level() - 1;
            Frontier.Point before = frontier.at(level);
            levels.search(level, ticks(), probe -> !isClearBelow(point));
            Frontier.Point next = frontier.at(level);
            if (next != null && !next.equals(before) && frontier.size() < workshop.menu.count()) {
                agenda.push(() -> clearBelow(next));
            }
        }
    }

    private long ticks() {
        return workshop.turnTicks(round);
    }

    @Override
    public void close() {
        levels.close();
    }
}

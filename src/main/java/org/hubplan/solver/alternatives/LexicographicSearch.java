package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.pool.ServiceRanking;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.search.Lead;
import org.jspecify.annotations.Nullable;

/**
 * Minimises unserved demand first and cost second. A penalty large enough for that would drown the costs in rounding, so
 * three searches take turns, each round twice as long as the last. One has a stiff penalty, and finds plans that serve
 * much. One must serve more than the best plan, and does so or proves that none can. One must serve as much, and
 * supplies the bound and the alternatives.
 */
final class LexicographicSearch implements Lead {
    private static final LexicographicParameters TUNING = LexicographicParameters.DEFAULT;

    private final SearchTask task;
    private final AssignmentProblem problem;
    private final long totalDemand;
    private final Turn penalised = new Turn();
    private final Turn servingMore = new Turn();
    private final Turn servingAsMuch = new Turn();
    private List<CostedPlan> ranked = List.of();

    /** That of rank 1, and the least that is not ruled out. */
    private long unserved = Long.MAX_VALUE;

    private long leastUnserved;
    private long lowerBound;
    private boolean bestProved;
    private boolean listProved;
    private long work;
    private long allTicks;
    private Runnable afterStep = () -> {};

    LexicographicSearch(SearchTask task) {
        this.task = task;
        problem = task.problem();
        int nowhere = problem.mapping().unserved();
        totalDemand = problem.capacity(nowhere);
        LinkSearch search = problem.newLinkSearch();
        search.setRoom(nowhere, -1);
        double shortage = -IntStream.range(0, nowhere)
                .mapToDouble(site -> (double) problem.capacity(site))
                .sum();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            leastUnserved += search.cheapest(terminal, 1) == 0 ? problem.demand(terminal, nowhere) : 0;
            shortage += (double) problem.leastDemand(terminal);
        }
        leastUnserved = problem.hasExactDemands()
                ? Math.max(leastUnserved, (long) Math.ceil(shortage - 1e-12 * (double) totalDemand))
                : 0;
    }

    @Override
    public void run(Runnable afterStep) {
        this.afterStep = afterStep;
        try (penalised;
                servingMore;
                servingAsMuch) {
            long ticks = TUNING.firstTurnTicks() * Math.max(TUNING.leastTerminals(), problem.terminals());
            for (int round = 0; mayGoOn() && !isSettled(); round++) {
                long before = work;
                takeTurns(round, ticks << Math.min(round, TUNING.mostDoublings()));
                if (work == before) {
                    break;
                }
            }
            if (isSettled() && !listProved) {
                listLowerLevels();
            }
        }
    }

    @Override
    public long ticks() {
        return allTicks;
    }

    @Override
    public void offer(CostedPlan plan) {
        if (!isSettled()) {
            rank(List.of(plan));
        }
    }

    @Override
    public @Nullable Guide guide() {
        return servingAsMuch.search == null ? null : servingAsMuch.search.guide();
    }

    private void rank(List<CostedPlan> plans) {
        ranked = ServiceRanking.of(
                problem,
                task.spec(),
                Stream.concat(plans.stream(), ranked.stream()).toList());
        unserved = ranked.isEmpty()
                ? unserved
                : ServiceRanking.unserved(problem, ranked.get(0).plan());
    }

    private void takeTurns(int round, long ticks) {
        if (unserved > leastUnserved) {
            if (round % TUNING.roundsPerPenalty() == 0 || penalised.hasEnded) {
                penalised.restart(new UnservedTerms(stiffPenalty(round), null), withoutCostLimit());
            }
            Findings found = penalised.take(ticks, () -> unserved > leastUnserved);
            listProved = found.proved() && found.ranked().isEmpty();
        }
        for (long end = servingMore.spent + ticks / 2;
                !ranked.isEmpty() && unserved > leastUnserved && servingMore.spent < end && mayGoOn(); ) {
            long level = unserved - 1;
            servingMore.limitTo(level, PoolSpec.BEST_ONLY);
            Findings found = servingMore.take(end - servingMore.spent, () -> unserved > level);
            if (found.proved() && found.ranked().isEmpty() && problem.hasExactDemands()) {
                leastUnserved = level + 1;
            } else if (unserved > level) {
                break;
            }
        }
        if (!ranked.isEmpty()) {
            long level = unserved;
            servingAsMuch.limitTo(level, task.spec());
            servingAsMuch.take(ticks, () -> unserved == level);
        }
    }

    /** Only a problem with few plans gets here, so the penalty that is exactly lexicographic does no harm. */
    private void listLowerLevels() {
        BigDecimal exact = problem.userCost(2 * problem.dearestPlan())
                .add(BigDecimal.ONE)
                .divide(problem.userDemand(1), 0, RoundingMode.CEILING);
        penalised.restart(new UnservedTerms(exact, null), withoutCostLimit());
        Findings found = penalised.take(Long.MAX_VALUE, () -> true);
        List<CostedPlan> list = recosted(found.ranked());
        if (found.proved()
                && requireNonNull(penalised.problem).hasExactCosts()
                && problem.hasExactDemands()
                && ServiceRanking.of(problem, task.spec(), list).equals(list)) {
            ranked = list;
            listProved = true;
        }
    }

    /** At first, an average terminal is worth serving over the dearest link. */
    private BigDecimal stiffPenalty(int round) {
        BigDecimal growth = BigDecimal.valueOf(TUNING.penaltyGrowth())
                .pow(Math.min(round / TUNING.roundsPerPenalty(), TUNING.mostPenaltyRises()));
        return problem.userCost(problem.dearestPlan())
                .multiply(growth)
                .divide(problem.userDemand(Math.max(1, totalDemand)), new MathContext(2));
    }

    /** The limit is on the true cost, which a penalised search does not see. */
    private PoolSpec withoutCostLimit() {
        return new PoolSpec(task.spec().count(), task.spec().minDifference(), null);
    }

    private boolean isSettled() {
        return listProved || (bestProved && servingAsMuch.hasEnded);
    }

    private boolean mayGoOn() {
        return task.budget().allowsStepAfter(work);
    }

    @Override
    public Findings findings(long steps) {
        return new Findings(
                ranked,
                listProved && ranked.isEmpty() ? null : lowerBound,
                listProved,
                null,
                steps,
                bestProved ? 1 : 0);
    }

    private List<CostedPlan> recosted(List<CostedPlan> plans) {
        return plans.stream()
                .map(plan -> new CostedPlan(problem.planCost(problem.toAssignment(plan.plan())), plan.plan()))
                .toList();
    }

    /** One of the three searches. */
    private final class Turn implements AutoCloseable {
        private @Nullable AssignmentProblem problem;
        private @Nullable HybridSearch search;
        private List<CostedPlan> seen = List.of();
        private long level = -1;
        private long spent;
        private boolean hasEnded;

        void limitTo(long most, PoolSpec spec) {
            if (most != level) {
                level = most;
                restart(new UnservedTerms(BigDecimal.ZERO, task.problem().userDemand(most)), spec);
            }
        }

        void restart(UnservedTerms terms, PoolSpec spec) {
            close();
            AssignmentProblem variant = new AssignmentProblem(task.problem().scenario(), terms);
            List<int[]> start = Stream.concat(
                            ranked.stream().map(plan -> variant.toAssignment(plan.plan())), task.startPlans().stream())
                    .toList();
            problem = variant;
            search = new HybridSearch(
                    new SearchTask(
                            variant, spec, task.seed() + work, task.threads(), start, task.budget(), found -> {}),
                    null);
            hasEnded = false;
        }

        Findings take(long ticks, BooleanSupplier wanted) {
            HybridSearch running = requireNonNull(search);
            long start = running.ticks();
            while (running.ticks() - start < ticks && wanted.getAsBoolean() && mayGoOn() && !hasEnded) {
                long before = running.ticks();
                boolean stepped = running.step();
                allTicks += running.ticks() - before;
                work += stepped ? 1 : 0;
                learn(running.findings(work));
                hasEnded = !stepped || running.findings(work).proved();
                if (stepped) {
                    afterStep.run();
                }
            }
            spent += running.ticks() - start;
            learn(running.findings(work));
            return running.findings(work);
        }

        private void learn(Findings found) {
            if (!found.ranked().equals(seen)) {
                seen = found.ranked();
                rank(recosted(seen));
            }
            Long bound = found.lowerBound();
            if (equals(servingAsMuch) && bound != null && !ranked.isEmpty()) {
                lowerBound = Math.max(lowerBound, found.proved() ? seen.get(0).cost() : bound);
                bestProved = unserved <= leastUnserved && ranked.get(0).cost() <= lowerBound;
                listProved = bestProved
                        && level == unserved
                        && found.proved()
                        && seen.size() == task.spec().count()
                        && ranked.equals(seen);
            }
        }

        @Override
        public void close() {
            if (search != null) {
                search.close();
            }
        }
    }
}

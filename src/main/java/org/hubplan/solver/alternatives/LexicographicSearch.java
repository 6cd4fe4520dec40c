package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.pool.ServiceRanking;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.search.StepwiseSearch;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Minimises unserved demand first and cost second. A penalty large enough for that would drown the costs in rounding, so
 * three searches take turns, each round twice as long as the last. One has a stiff penalty, and finds plans that serve
 * much. One must serve more than the best plan, and does so or proves that none can. One must serve as much, and
 * supplies the bound and the alternatives.
 */
final class LexicographicSearch implements StepwiseSearch {
    private static final LexicographicParameters TUNING = LexicographicParameters.DEFAULT;

    private final SearchTask task;
    private final AssignmentProblem problem;
    private final long totalDemand;
    private final Turn penalised = new Turn();
    private final Turn servingMore = new Turn();
    private final Turn servingAsMuch = new Turn();
    private final Deque<Runnable> agenda = new ArrayDeque<>();
    private List<CostedPlan> ranked = List.of();

    /** That of rank 1, and the least that is not ruled out. */
    private long unserved = Long.MAX_VALUE;

    private long leastUnserved;
    private long lowerBound;
    private boolean bestProved;
    private boolean listProved;
    private boolean isListingLowerLevels;
    private int round = -1;
    private long steps;
    private long stepsBeforeRound = -1;
    private long ticks;

    /** The turn under way, the ticks at which it ends, and whether it is still of use. */
    private Turn turn = penalised;

    private long turnEnd;
    private BooleanSupplier isWanted = () -> false;

    LexicographicSearch(SearchTask task) {
        this.task = task;
        problem = task.problem();
        totalDemand = problem.capacity(problem.mapping().unserved());
    }

    @Override
    public boolean step() {
        if (steps == 0) {
            return serveGreedily();
        }
        while (!task.budget().isInterrupted()) {
            if (!turn.hasEnded && ticks < turnEnd && isWanted.getAsBoolean()) {
                if (turn.step()) {
                    return true;
                }
            } else if (!agenda.isEmpty()) {
                agenda.remove().run();
            } else if (!planRound()) {
                return false;
            }
        }
        return false;
    }

    /** The first step. Where no limit binds, its plan serves all who can be served, and the rest is a matter of cost. */
    private boolean serveGreedily() {
        int nowhere = problem.mapping().unserved();
        Effort effort = new Effort(task.budget()::isInterrupted);
        LinkSearch search = problem.newLinkSearch();
        search.setRoom(nowhere, -1);
        double shortage = -IntStream.range(0, nowhere)
                .mapToDouble(site -> (double) problem.capacity(site))
                .sum();
        long unreachable = 0;
        double[] price = new double[problem.concentrators()];
        price[nowhere] = (double) problem.dearestPlan();
        WorkingPlan plan = new WorkingPlan(problem);
        try {
            for (int terminal = 0; terminal < problem.terminals(); terminal++) {
                unreachable += search.cheapest(terminal, 1) == 0 ? problem.demand(terminal, nowhere) : 0;
                shortage += (double) problem.leastDemand(terminal);
                effort.spend(1000);
            }
            FirstFit.complete(plan, price, effort);
        } catch (Effort.Interrupted stopped) {
            return false;
        }
        if (problem.hasExactDemands()) {
            leastUnserved = Math.max(unreachable, (long) Math.ceil(shortage - 1e-12 * (double) totalDemand));
        }
        rank(plan.isFeasible() ? List.of(plan.toCostedPlan()) : List.of());
        ticks += effort.spent();
        steps++;
        return true;
    }

    /** Returns false if nothing is left to try. */
    private boolean planRound() {
        if (listProved || isListingLowerLevels || (steps == stepsBeforeRound && !isSettled())) {
            return false;
        }
        if (isSettled()) {
            listLowerLevels();
            return true;
        }
        stepsBeforeRound = steps;
        long length = TUNING.firstTurnTicks() * Math.max(TUNING.leastTerminals(), problem.terminals())
                << Math.min(++round, TUNING.mostDoublings());
        agenda.addAll(List.of(() -> penalise(length), () -> serveMore(ticks + length / 2), () -> serveAsMuch(length)));
        return true;
    }

    private void penalise(long length) {
        if (unserved > leastUnserved) {
            if (round % TUNING.roundsPerPenalty() == 0 || penalised.hasEnded) {
                // At first, an average terminal is worth serving over the dearest link.
                BigDecimal growth = BigDecimal.valueOf(TUNING.penaltyGrowth())
                        .pow(Math.min(round / TUNING.roundsPerPenalty(), TUNING.mostPenaltyRises()));
                penalised.penalise(problem.userCost(problem.dearestPlan())
                        .multiply(growth)
                        .divide(problem.userDemand(Math.max(1, totalDemand)), new MathContext(2)));
            }
            begin(penalised, ticks + length, () -> unserved > leastUnserved && !listProved);
        }
    }

    /** Starts again at once after each success. */
    private void serveMore(long end) {
        if (!ranked.isEmpty() && unserved > leastUnserved && ticks < end) {
            long level = unserved - 1;
            servingMore.limitTo(level, PoolSpec.BEST_ONLY);
            begin(servingMore, end, () -> unserved > level);
            agenda.push(() -> {
                if (unserved <= level) {
                    serveMore(end);
                }
            });
        }
    }

    private void serveAsMuch(long length) {
        if (!ranked.isEmpty()) {
            long level = unserved;
            servingAsMuch.limitTo(level, task.spec());
            begin(servingAsMuch, ticks + length, () -> unserved == level);
            servingAsMuch.learn();
        }
    }

    /** Only a problem with few plans gets here, so the penalty that is exactly lexicographic does no harm. */
    private void listLowerLevels() {
        isListingLowerLevels = true;
        penalised.penalise(problem.userCost(2 * problem.dearestPlan())
                .add(BigDecimal.ONE)
                .divide(problem.userDemand(1), 0, RoundingMode.CEILING));
        begin(penalised, Long.MAX_VALUE, () -> !listProved);
    }

    private void begin(Turn next, long end, BooleanSupplier wanted) {
        turn = next;
        turnEnd = end;
        isWanted = wanted;
    }

    private boolean isSettled() {
        return listProved || (bestProved && servingAsMuch.hasEnded);
    }

    /** Until the best plan is proved, one that serves less is only an early try, and no alternative. */
    private void rank(List<CostedPlan> plans) {
        List<CostedPlan> all = ServiceRanking.of(
                problem,
                task.spec(),
                Stream.concat(plans.stream(), ranked.stream()).toList());
        unserved = all.isEmpty()
                ? unserved
                : ServiceRanking.unserved(problem, all.get(0).plan());
        ranked = all.stream()
                .filter(plan -> isListingLowerLevels
                        || plans.contains(plan)
                        || ServiceRanking.unserved(problem, plan.plan()) == unserved)
                .toList();
    }

    @Override
    public long ticks() {
        return ticks;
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

    @Override
    public Findings findings(long work) {
        return new Findings(
                ranked,
                listProved && ranked.isEmpty() ? null : lowerBound,
                listProved,
                null,
                work,
                bestProved ? 1 : 0,
                List.of());
    }

    @Override
    public void close() {
        List.of(penalised, servingMore, servingAsMuch).forEach(Turn::close);
    }

    /** One of the three searches. */
    private final class Turn {
        private @Nullable HybridSearch search;
        private boolean isExact;
        private List<CostedPlan> seen = List.of();
        private long level = -1;
        private boolean hasEnded;

        void limitTo(long most, PoolSpec spec) {
            if (most != level) {
                level = most;
                restart(problem.servingAllBut(most), spec);
            }
        }

        /** The list's limit is on the true cost, which a penalised search does not see. */
        void penalise(BigDecimal surcharge) {
            restart(
                    new UnservedTerms(surcharge, null, null),
                    new PoolSpec(task.spec().count(), task.spec().minDifference(), null, null, false));
        }

        private void restart(UnservedTerms terms, PoolSpec spec) {
            close();
            AssignmentProblem variant = new AssignmentProblem(problem.scenario(), terms);
            List<int[]> start = Stream.concat(
                            ranked.stream().map(plan -> variant.toAssignment(plan.plan())), task.startPlans().stream())
                    .toList();
            search = new HybridSearch(
                    new SearchTask(
                            variant, spec, task.seed() + steps, task.threads(), start, task.budget(), found -> {}),
                    null);
            isExact = variant.hasExactCosts() && problem.hasExactDemands();
            seen = List.of();
            hasEnded = false;
        }

        boolean step() {
            HybridSearch running = requireNonNull(search);
            long before = running.ticks();
            boolean stepped = running.step();
            ticks += running.ticks() - before;
            steps += stepped ? 1 : 0;
            hasEnded = !stepped || running.findings(0).proved();
            learn();
            return stepped;
        }

        void learn() {
            Findings found = requireNonNull(search).findings(0);
            if (!found.ranked().equals(seen)) {
                seen = found.ranked();
                rank(recosted());
            }
            Long bound = found.lowerBound();
            if (found.proved() && seen.isEmpty()) {
                listProved |= equals(penalised);
                leastUnserved = equals(servingMore) && problem.hasExactDemands() ? level + 1 : leastUnserved;
            } else if (equals(servingAsMuch) && bound != null) {
                lowerBound = Math.max(lowerBound, found.proved() ? seen.get(0).cost() : bound);
                bestProved = unserved <= leastUnserved && ranked.get(0).cost() <= lowerBound;
                listProved = bestProved
                        && level == unserved
                        && found.proved()
                        && seen.size() == task.spec().count()
                        && ranked.equals(seen);
            } else if (isListingLowerLevels
                    && found.proved()
                    && isExact
                    && ServiceRanking.of(problem, task.spec(), recosted()).equals(recosted())) {
                ranked = recosted();
                listProved = true;
            }
        }

        private List<CostedPlan> recosted() {
            return seen.stream()
                    .map(plan -> new CostedPlan(problem.planCost(problem.toAssignment(plan.plan())), plan.plan()))
                    .toList();
        }

        void close() {
            if (search != null) {
                search.close();
            }
        }
    }
}

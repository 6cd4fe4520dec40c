package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.improve.LocalSearch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the whole problem again and again, each time for longer. It finds the first plan where sites are chosen or side
 * limits bind, and gets time for as long as its plans are among the best.
 */
final class WholeAnnealing implements Activity {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    private final Incumbents incumbents;
    private final AssignmentProblem problem;
    private final MemeticSearch memetic;
    private final SplittableRandom random;
    private final boolean leads;
    private @Nullable AnnealingBasis basis;

    /** The job under way owns this. */
    private @Nullable Annealing running;

    private @Nullable WorkingPlan last;
    private boolean busy;

    /** Chains failed to end the overloads that an annealing left. */
    private boolean unmended;

    private int runs;
    private int roundsUsed;
    private int failures;

    WholeAnnealing(Incumbents incumbents, MemeticSearch memetic) {
        this.incumbents = incumbents;
        this.memetic = memetic;
        problem = incumbents.problem;
        random = incumbents.newRandom();
        leads = AnnealingBasis.leads(problem);
    }

    void startFrom(PriceSearch prices) {
        basis = new AnnealingBasis(prices.graph(), prices.capacityPrices(), prices.rowPrices());
    }

    boolean hasRun() {
        return runs > 0 || AnnealingBasis.isTooVast(problem);
    }

    /** Null until there are prices. */
    @Nullable
    AnnealingBasis basis() {
        return basis;
    }

    @Override
    public double share() {
        if (incumbents.best() == null || runs < (leads ? 2 : 1) || isLeftToDistricts()) {
            return TUNING.urgentShare();
        }
        double share =
                incumbents.isBestProved() ? TUNING.idleShare() : leads ? TUNING.leadingShare() : TUNING.plainShare();
        return share / (1 + failures * failures);
    }

    @Override
    public @Nullable Job next(long slice) {
        AnnealingBasis known = basis;
        if (busy || known == null || !isWanted()) {
            return null;
        }
        busy = true;
        Annealing current = running;
        SplittableRandom own = random.split();
        if (current == null) {
            return begin(known, own);
        }
        return new Job(slice, effort -> {
            WorkingPlan plan = current.advance(slice, effort) ? finish(current, known, own, effort) : null;
            return () -> {
                busy = false;
                if (plan != null) {
                    end(plan);
                }
            };
        });
    }

    /** Then the whole map is annealed again only as the first rounds of the bound come in. */
    private boolean isLeftToDistricts() {
        return leads && AnnealingBasis.isHuge(problem) && incumbents.improved() != null;
    }

    private boolean isWanted() {
        if (running == null && incumbents.awaitsDive()) {
            return false;
        }
        if (running == null && AnnealingBasis.isTooVast(problem) && incumbents.best() != null) {
            return false;
        }
        if (running == null && isLeftToDistricts()) {
            return roundsUsed != incumbents.rounds() && roundsUsed < TUNING.settlingRounds();
        }
        return leads
                || incumbents.best() == null
                || (AnnealingBasis.isLarge(problem) && runs == 0)
                || (incumbents.ticks() > TUNING.startTicks() && !incumbents.isBestProved());
    }

    private Job begin(AnnealingBasis known, SplittableRandom own) {
        Guide guide = incumbents.guide();
        WorkingPlan best = incumbents.best();
        // The first plans ignore the prices, so the cheapest priced links are a better start.
        WorkingPlan from = runs == 0 && !leads
                ? null
                : best != null && (last == null || !last.isFeasible() || best.cost() < last.cost()) ? best : last;
        int lost = best == null ? runs : 0;
        boolean fromBound = incumbents.rounds() != roundsUsed || runs % 2 == 0;
        roundsUsed = incumbents.rounds();
        double firstTicks = leads || runs == 0 ? TUNING.firstTicks() : TUNING.firstPlainTicks();
        boolean strict = leads || unmended || runs % 2 == 1;
        long ticks = (long) (Math.max(problem.terminals(), TUNING.leastTerminals())
                * Math.min(
                        TUNING.mostTicks(),
                        firstTicks * StrictMath.pow(TUNING.growth(), isLeftToDistricts() ? 1 : runs)));
        // While there is no plan, the scale of the costs may be far under that of the limits.
        double factor = (!leads ? TUNING.plainScale() : runs == 0 ? TUNING.firstScale() : 1)
                * StrictMath.pow(2, lost % TUNING.scalePeriod());
        return new Job(5000L * problem.terminals(), effort -> {
            AnnealingBasis wider = known.widened(problem, guide, lost, effort);
            RelaxedPlan relaxed = fromBound ? wider.relaxed() : null;
            IntUnaryOperator homes = terminal -> relaxed != null
                    ? relaxed.home()[terminal]
                    : from != null ? from.concentratorOf(terminal) : WorkingPlan.NONE;
            int[] start = AnnealingBasis.linksOf(homes, wider.graph());
            double scale = factor * wider.scaleOf(wider.graph(), start, IntStream.range(0, problem.terminals()));
            Annealing annealing = wider.anneal(start, new Annealing.Cooling(scale, 1, ticks, strict), own);
            return () -> {
                busy = false;
                basis = wider;
                running = annealing;
            };
        });
    }

    private WorkingPlan finish(Annealing annealing, AnnealingBasis known, SplittableRandom own, Effort effort) {
        WorkingPlan plan = new WorkingPlan(problem);
        Arrays.stream(annealing.links()).forEach(link -> plan.move(known.graph(), link));
        long ticks = TUNING.polishTicks() * problem.terminals();
        double[] price =
                problem.choosesSites() ? Arrays.copyOf(annealing.prices(), problem.concentrators()) : known.price();
        known.settle(plan, price, site -> true, ticks, effort);
        if (!plan.isFeasible() && problem.sideLimits().isEmpty()) {
            return Construction.mend(plan, known.graph(), price, ticks, own, effort);
        }
        if (plan.isFeasible() && !problem.choosesSites()) {
            new LocalSearch(plan, known.graph(), price, own, effort).descend(ticks / 2);
        }
        return plan;
    }

    private void end(WorkingPlan plan) {
        running = null;
        last = plan;
        unmended |= !plan.isFeasible();
        runs++;
        double above = plan.isFeasible() ? (double) (plan.cost() - incumbents.bestCost()) : Double.POSITIVE_INFINITY;
        double gap = (double) (incumbents.bestCost() - incumbents.leastCost());
        failures = above < 0 ? 0 : leads && above > 0 && above < TUNING.nearShare() * gap ? failures : failures + 1;
        incumbents.offer(plan);
        if (plan.isFeasible()) {
            memetic.educate(plan, null);
        }
    }
}

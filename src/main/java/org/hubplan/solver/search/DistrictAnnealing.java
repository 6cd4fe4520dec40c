package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.improve.District;
import org.hubplan.solver.improve.Subproblem;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Anneals one district of the best plan at a time, and keeps what pays (POPMUSIC). Each district has its own luck, which
 * an annealing of a large map as a whole averages away.
 */
final class DistrictAnnealing implements Activity {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    private final Incumbents incumbents;
    private final AssignmentProblem problem;
    private final MemeticSearch memetic;
    private final WholeAnnealing whole;
    private final SplittableRandom random;
    private double gains = 1;
    private double tries = 1;
    private long spent;

    DistrictAnnealing(Incumbents incumbents, MemeticSearch memetic, WholeAnnealing whole) {
        this.incumbents = incumbents;
        this.memetic = memetic;
        this.whole = whole;
        problem = incumbents.problem;
        random = incumbents.newRandom();
    }

    @Override
    public double share() {
        double full = AnnealingBasis.leads(problem) ? TUNING.leadingDistrictShare() : TUNING.plainShare();
        return incumbents.isBestProved() ? TUNING.idleShare() : full * (gains / tries + TUNING.idleShare());
    }

    @Override
    public @Nullable Job next(long slice) {
        AnnealingBasis basis = whole.basis();
        WorkingPlan base = incumbents.improved();
        if (basis == null || base == null || !whole.hasRun() || incumbents.ticks() < TUNING.startTicks()) {
            return null;
        }
        SplittableRandom own = random.split();
        long inUse = IntStream.range(0, base.concentrators())
                .filter(site -> base.memberCount(site) > 0)
                .count();
        double members = Math.max(TUNING.leastMembers(), (double) problem.terminals() / (double) inUse);
        int size = (int) Math.min(problem.terminals(), TUNING.districtSites() * aboutOne(own) * members);
        long ticks = (long) (size
                * TUNING.districtTicks()
                * Math.sqrt(1 + (double) spent / problem.terminals() / TUNING.districtPatience()));
        boolean leads = AnnealingBasis.leads(problem);
        double heat = TUNING.districtHeat() * aboutOne(own);
        return new Job(ticks, effort -> {
            int[] terminals = District.around(base, basis.graph(), own.nextInt(problem.terminals()), size, effort);
            Subproblem part = new Subproblem(base, terminals, basis.graph(), null, effort);
            int[] start = Arrays.copyOf(part.graph.first, part.graph.terminals);
            double scale =
                    (leads ? 1 : TUNING.plainScale()) * basis.scaleOf(part.graph, start, Arrays.stream(terminals));
            RelaxedPlan relaxed = basis.relaxed();
            if (relaxed != null && own.nextDouble() < TUNING.relaxedRate()) {
                start = AnnealingBasis.linksOf(
                        index -> part.concentratorFor(relaxed.home()[terminals[index]]), part.graph);
            }
            Annealing.Cooling cooling = new Annealing.Cooling(scale, heat, ticks, leads || own.nextBoolean());
            Annealing annealing =
                    new Annealing(part.graph, start, part.prices(basis.price(), basis.rowPrices()), cooling, own);
            annealing.advance(Long.MAX_VALUE, effort);
            WorkingPlan plan = base.copy();
            part.apply(annealing.links(), plan);
            double[] price = problem.choosesSites() ? part.overlay(annealing.prices(), basis.price()) : basis.price();
            basis.settle(plan, price, site -> plan.room(site) != base.room(site), ticks / 2, effort);
            return () -> {
                spent += effort.spent();
                long before = incumbents.bestCost();
                if (plan.isFeasible()) {
                    memetic.learn(base, plan);
                }
                gains = TUNING.fading() * gains + (incumbents.bestCost() < before ? 1 : 0);
                tries = TUNING.fading() * tries + 1;
            };
        });
    }

    /** From a half to two. */
    private static double aboutOne(SplittableRandom random) {
        return StrictMath.pow(2, 2 * random.nextDouble() - 1);
    }
}

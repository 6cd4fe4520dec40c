package org.hubplan.solver.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.improve.District;
import org.hubplan.solver.improve.Subproblem;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Anneals one district of the best plan at a time, and keeps what pays (POPMUSIC). Each district has its own luck, which
 * an annealing of a large map as a whole averages away.
 */
final class DistrictAnnealing extends Phase {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    private final SplittableRandom random;
    private double gains = 1;
    private double tries = 1;
    private long spent;

    DistrictAnnealing(Incumbents incumbents) {
        super(incumbents);
        random = incumbents.newRandom();
    }

    @Override
    public double share() {
        return incumbents.isBestProved()
                ? TUNING.idleShare() / strategy.districts()
                : gains / tries + TUNING.idleShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        AnnealingCore core = incumbents.annealingCore;
        WorkingPlan base = incumbents.improved();
        if (core == null || base == null || incumbents.ticks < TUNING.startTicks()) {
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
        boolean leads = strategy.annealingLeads();
        double heat = TUNING.districtHeat() * aboutOne(own);
        return new Job(ticks, effort -> {
            int[] terminals = District.around(base, core.graph(), own.nextInt(problem.terminals()), size, effort);
            Subproblem part = new Subproblem(base, terminals, core.graph(), null, effort);
            int[] start = Arrays.copyOf(part.graph.first, part.graph.terminals);
            double scale =
                    (leads ? 1 : TUNING.plainScale()) * core.scaleOf(part.graph, start, Arrays.stream(terminals));
            Guide siting = core.siting();
            if (siting != null && own.nextDouble() < TUNING.relaxedRate()) {
                start = part.graph.linksOf(index -> part.concentratorFor(siting.likeliestHome(terminals[index])));
            }
            Annealing.Cooling cooling = new Annealing.Cooling(scale, heat, ticks, leads || own.nextBoolean());
            Annealing annealing = new Annealing(
                    part.graph, start, part.ofConcentrators(core.price()), core.rowPrices(), cooling, own);
            annealing.advance(Long.MAX_VALUE, effort);
            WorkingPlan plan = base.copy();
            part.apply(annealing.links(), plan);
            double[] price = problem.choosesSites() ? part.overlay(annealing.prices(), core.price()) : core.price();
            core.settle(plan, price, site -> plan.room(site) != base.room(site), ticks / 2, effort);
            return () -> {
                spent += effort.spent();
                long before = incumbents.bestCost();
                if (plan.isFeasible()) {
                    incumbents.offer(Patch.merge(requireNonNull(incumbents.best()), base, plan));
                    incumbents.offer(plan);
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

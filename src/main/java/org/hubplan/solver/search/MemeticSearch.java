package org.hubplan.solver.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.improve.LargeNeighbourhoodSearch;
import org.hubplan.solver.improve.OperatorSelection;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * The genetic search. A new plan is improved until it stalls, and only then joins the population and makes way for the
 * next. So a huge network spends all its time on one plan, and a small one goes through many generations.
 */
final class MemeticSearch implements Activity {
    private static final MemeticParameters TUNING = MemeticParameters.DEFAULT;

    private final Incumbents incumbents;
    private final SplittableRandom random;
    private final Queue<WorkingPlan> adopted = new ArrayDeque<>();
    private final Queue<Job> early = new ArrayDeque<>();
    private final List<Offspring> brood = new ArrayList<>();
    private final Population population;
    private OperatorSelection operators = new OperatorSelection();
    private int births;
    private int birthsUnderWay;
    private int failures;
    private long birthTicks;
    private long totalTicks;
    private long championCost = Long.MAX_VALUE;

    /** The guide of the best plan that had one of its own. */
    private @Nullable Guide championGuide;

    /** A plan that is still being improved. */
    private static final class Offspring {
        WorkingPlan plan;
        long fruitless;
        int jobs;

        /** The guide to its set of open concentrators; null for that of the whole problem. */
        @Nullable
        Guide ownGuide;

        Offspring(WorkingPlan plan, @Nullable Guide ownGuide) {
            this.plan = plan;
            this.ownGuide = ownGuide;
        }
    }

    MemeticSearch(Incumbents incumbents, Population population) {
        this.population = population;
        this.incumbents = incumbents;
        random = incumbents.newRandom();
        birthTicks = TUNING.firstBirthTicks() * incumbents.problem.terminals();
    }

    /** Takes a start plan, feasible or not. */
    void adopt(WorkingPlan plan) {
        adopted.add(plan);
    }

    /** Gets a good plan from the prices alone, while the bound is still climbing. */
    void startFrom(LinkGraph graph, double[] price) {
        // Chains cannot mend side rows.
        if (!incumbents.problem.sideLimits().isEmpty()) {
            adopted.clear();
        } else if (!incumbents.problem.hasOpeningCosts()
                && (!AnnealingBasis.isLarge(incumbents.problem) || AnnealingBasis.isTooVast(incumbents.problem))) {
            // Prices spread opening costs thinly over all concentrators, so they cannot tell which to open.
            adopted.add(new WorkingPlan(incumbents.problem));
        }
        long ticks = repairTicks();
        for (WorkingPlan plan : adopted) {
            early.add(birth(
                    price, null, (own, effort) -> Construction.mend(plan.copy(), graph, price, ticks, own, effort)));
        }
        adopted.clear();
    }

    @Override
    public double share() {
        boolean secondary = isOnePlanAtATime() && incumbents.problem.choosesSites();
        return incumbents.isBestProved() ? TUNING.idleShare() : secondary ? TUNING.sitingShare() : 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide guide = incumbents.guide();
        if (guide == null || !early.isEmpty()) {
            return early.poll();
        }
        List.copyOf(brood).stream()
                .filter(each -> each.jobs == 0 && hasStalled(each))
                .forEach(this::retire);
        WorkingPlan best = incumbents.best();
        if (best != null
                && best.cost() < championCost
                && (incumbents.improved() != null || !AnnealingBasis.isLarge(incumbents.problem))) {
            educate(best, null);
        }
        Offspring offspring = brood.stream()
                .filter(each -> !hasStalled(each))
                .min(Comparator.<Offspring>comparingInt(each -> each.jobs).thenComparingLong(each -> each.plan.cost()))
                .orElse(null);
        boolean annealed = isOnePlanAtATime() && AnnealingBasis.leads(incumbents.problem);
        boolean awaitsDive = incumbents.awaitsDive();
        if ((annealed || awaitsDive) && offspring == null) {
            return null;
        }
        boolean firstDive = births == 0
                && !annealed
                && !awaitsDive
                && !(AnnealingBasis.isHuge(incumbents.problem) && hasLargeConcentrators());
        boolean crowded = offspring != null
                && offspring.jobs > 0
                && incumbents.problem.terminals() < TUNING.terminalsPerJob() * offspring.jobs;
        if (offspring == null || firstDive || (crowded && birthsUnderWay == 0 && !isOnePlanAtATime())) {
            return newPlan(
                    guide,
                    championGuide != null && random.nextDouble() < TUNING.inheritingRate() ? championGuide : null);
        }
        return improve(
                offspring,
                offspring.ownGuide != null && random.nextDouble() < TUNING.stayingRate() ? offspring.ownGuide : guide,
                slice);
    }

    /** Then the knapsacks know little more than the prices, and a dive is no better than the annealing before it. */
    private boolean hasLargeConcentrators() {
        AssignmentProblem problem = incumbents.problem;
        return !problem.hasLinkDemands() && problem.terminals() >= TUNING.largeMembers() * problem.concentrators();
    }

    private boolean isOnePlanAtATime() {
        return incumbents.problem.terminals() >= TUNING.terminalsForOnePlan();
    }

    long repairTicks() {
        return (TUNING.leastRepairTicks() + TUNING.repairTicks() * incumbents.problem.terminals())
                * (1 + failures / TUNING.failuresPerRaise());
    }

    private Job newPlan(Guide whole, @Nullable Guide ownGuide) {
        Guide guide = ownGuide != null ? ownGuide : whole;
        long ticks = repairTicks();
        int birth = births++;
        int care = birth == 0 ? 1 : TUNING.leastCare() + random.nextInt(TUNING.careLevels());
        if (population.isFull() && random.nextDouble() < TUNING.crossingRate()) {
            List<WorkingPlan> parents = population.parents(random);
            return birth(
                    guide.price(),
                    ownGuide,
                    (own, effort) -> Construction.cross(parents.get(0), parents.get(1), guide, ticks, own, effort));
        }
        double noise = birth == 0 ? 0 : TUNING.diveNoise();
        return birth(
                guide.price(),
                ownGuide,
                (own, effort) -> Construction.dive(incumbents.problem, guide, care, noise, ticks, own, effort));
    }

    private Job birth(
            double[] price, @Nullable Guide ownGuide, BiFunction<SplittableRandom, Effort, WorkingPlan> make) {
        SplittableRandom own = random.split();
        birthsUnderWay++;
        boolean desperate =
                incumbents.best() == null && incumbents.problem.sideLimits().isEmpty();
        int links = Math.max(
                TUNING.leastRescueLinks(),
                Math.min(
                        TUNING.rescueLinks() + TUNING.rescueLinksPerFailure() * failures,
                        TUNING.mostRescueLinks() / incumbents.problem.terminals()));
        long ticks = repairTicks();
        return new Job(birthTicks, effort -> {
            WorkingPlan made = make.apply(own, effort);
            WorkingPlan plan = desperate && !made.isFeasible()
                    ? Construction.rescue(made, links, price, ticks, own, effort)
                    : made;
            return () -> {
                birthsUnderWay--;
                birthTicks = (birthTicks + effort.spent()) / 2;
                incumbents.offer(plan);
                if (plan.isFeasible()) {
                    educate(plan, ownGuide);
                } else {
                    failures++;
                }
            };
        });
    }

    /** Where only one plan is improved at a time, the better of two takes what it can use from the other. */
    void educate(WorkingPlan plan, @Nullable Guide ownGuide) {
        noteChampion(plan, ownGuide);
        if (isOnePlanAtATime() && !brood.isEmpty()) {
            Offspring only = brood.get(0);
            boolean better = plan.cost() < only.plan.cost();
            only.ownGuide = better ? ownGuide : only.ownGuide;
            update(only, better ? merged(plan, plan, only.plan) : merged(only.plan, only.plan, plan));
        } else {
            brood.add(new Offspring(plan, ownGuide));
        }
        if (ownGuide != null && brood.size() > TUNING.mostOffspring()) {
            brood.stream()
                    .filter(each -> each.jobs == 0)
                    .max(Comparator.comparingLong(each -> each.plan.cost()))
                    .ifPresent(brood::remove);
        }
    }

    /** Takes the parts of a change to a good plan that pay, into the best plan and into those still being improved. */
    void learn(WorkingPlan from, WorkingPlan to) {
        List<Patch> patches = Patch.between(from, to);
        WorkingPlan best = requireNonNull(incumbents.best());
        for (Offspring offspring : brood) {
            if (offspring.plan.cost() == best.cost()) {
                update(offspring, patched(offspring.plan, patches));
            }
        }
        incumbents.offer(patched(best, patches));
        incumbents.offer(to);
    }

    private void noteChampion(WorkingPlan plan, @Nullable Guide ownGuide) {
        if (plan.cost() < championCost) {
            championCost = plan.cost();
            championGuide = ownGuide != null ? ownGuide : championGuide;
        }
    }

    private Job improve(Offspring offspring, Guide guide, long slice) {
        WorkingPlan base = offspring.plan;
        WorkingPlan mate = population.anyMember(random);
        OperatorSelection learning = operators.copy();
        SplittableRandom own = random.split();
        // Regions get more time as the effort per terminal mounts up.
        long regionTicks = (long)
                (TUNING.regionTicks() * Math.sqrt(1 + (double) totalTicks / Effort.MILLISECOND / base.terminals()));
        offspring.jobs++;
        return new Job(slice + regionTicks / 3, effort -> {
            WorkingPlan plan = base.copy();
            long fruitless =
                    new LargeNeighbourhoodSearch(plan, guide, learning, own, effort).improve(slice, regionTicks, mate);
            return () -> {
                offspring.jobs--;
                operators = learning;
                totalTicks += effort.spent();
                update(offspring, offspring.plan == base ? plan : merged(offspring.plan, base, plan));
                offspring.fruitless += fruitless;
            };
        });
    }

    private boolean hasStalled(Offspring offspring) {
        boolean outdone = offspring.ownGuide != null && offspring.ownGuide.leastCost() >= incumbents.bestCost();
        return outdone
                || offspring.fruitless
                        > (long) TUNING.patience()
                                * offspring.plan.terminals()
                                * (offspring.plan.cost() == incumbents.bestCost() ? TUNING.bestPatience() : 1);
    }

    private void update(Offspring offspring, WorkingPlan plan) {
        offspring.fruitless = plan.cost() < offspring.plan.cost() ? 0 : offspring.fruitless;
        offspring.plan = plan;
        noteChampion(plan, offspring.ownGuide);
        incumbents.offer(plan);
    }

    /** The plan with each independent part of a change that still fits it and costs nothing. */
    private static WorkingPlan merged(WorkingPlan plan, WorkingPlan from, WorkingPlan to) {
        return patched(plan, Patch.between(from, to));
    }

    /** A side row can tie parts together that share no concentrator, so they are also tried all at once. */
    private static WorkingPlan patched(WorkingPlan plan, List<Patch> patches) {
        WorkingPlan patched = plan.copy();
        List<Patch> left =
                patches.stream().filter(patch -> !patch.tryOn(patched, 0)).toList();
        if (left.size() > 1 && !plan.problem().sideLimits().isEmpty()) {
            new Patch(left.stream().flatMap(patch -> patch.moves().stream()).toList()).tryOn(patched, 0);
        }
        return patched;
    }

    private void retire(Offspring offspring) {
        brood.remove(offspring);
        WorkingPlan plan = offspring.plan;
        WorkingPlan best = incumbents.best();
        if (best != null) {
            incumbents.offer(merged(best, best, plan));
        }
        population.add(plan);
    }
}

package org.hubplan.solver.hybrid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.hubplan.solver.hybrid.bound.Effort;
import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.hybrid.bound.LinkGraph;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.hybrid.local.Patch;
import org.hubplan.solver.hybrid.region.Improver;
import org.hubplan.solver.hybrid.region.Tactics;
import org.jspecify.annotations.Nullable;

/**
 * The genetic search. A new plan is improved until it stalls, and only then joins the population and makes way for the
 * next. So a huge network spends all its time on one plan, and a small one goes through many generations.
 */
final class Breeding implements Activity {
    /** A plan has stalled when regions have covered its terminals this many times without a gain. */
    private static final int PATIENCE = 6;

    /** Jobs on one plan get in each other's way unless there are this many terminals for each. */
    private static final int TERMINALS_PER_JOB = 300;

    /** From this size on, one plan at a time is all that there is time for. */
    private static final int TERMINALS_FOR_ONE_PLAN = 600;

    private static final double CROSSING_RATE = 0.7;

    // How often a plan that has an open set's guide, and a child of the best plan's set, keep to that set.
    private static final double STAYING_RATE = 0.9;
    private static final double INHERITING_RATE = 0.7;

    /** {@link Opening} can supply plans faster than they are improved. Beyond this many, the dearest is dropped. */
    private static final int MOST_PUPILS = 5;

    private final Ledger ledger;
    private final SplittableRandom random;
    private final Queue<Homing> adopted = new ArrayDeque<>();
    private final Queue<Job> early = new ArrayDeque<>();
    private final List<Pupil> pupils = new ArrayList<>();
    private final Population population;
    private Tactics tactics = new Tactics();
    private int births;
    private int birthsUnderWay;
    private int failures;
    private long birthTicks;
    private long totalTicks;
    private long championCost = Long.MAX_VALUE;

    /** The guide of the best plan that had one of its own. */
    private @Nullable Guide championGuide;

    /** A plan that is still being improved. */
    private static final class Pupil {
        Homing plan;
        long fruitless;
        int jobs;

        /** The guide to its set of open concentrators; null for that of the whole problem. */
        @Nullable
        Guide ownGuide;

        Pupil(Homing plan, @Nullable Guide ownGuide) {
            this.plan = plan;
            this.ownGuide = ownGuide;
        }
    }

    Breeding(Ledger ledger, Population population) {
        this.population = population;
        this.ledger = ledger;
        random = ledger.newRandom();
        birthTicks = 50_000L * ledger.problem.terminals();
    }

    /** Takes a start plan, feasible or not. */
    void adopt(Homing plan) {
        adopted.add(plan);
    }

    /** Gets a good plan from the prices alone, while the bound is still climbing. */
    void startFrom(LinkGraph graph, double[] price) {
        // Prices spread opening costs thinly over all concentrators, so they cannot tell which to open.
        if (!ledger.problem.hasOpeningCosts()) {
            adopted.add(new Homing(ledger.problem));
        }
        long ticks = repairTicks();
        for (Homing plan : adopted) {
            early.add(birth(price, null, (own, effort) -> Nursery.mend(plan.copy(), graph, price, ticks, own, effort)));
        }
        adopted.clear();
    }

    @Override
    public double share() {
        return ledger.isBestProved() ? 0.1 : 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide guide = ledger.guide();
        if (guide == null || !early.isEmpty()) {
            return early.poll();
        }
        List.copyOf(pupils).stream()
                .filter(each -> each.jobs == 0 && hasStalled(each))
                .forEach(this::graduate);
        Homing best = ledger.best();
        if (best != null && best.cost() < championCost) {
            enrol(best, null);
        }
        Pupil pupil = pupils.stream()
                .filter(each -> !hasStalled(each))
                .min(Comparator.<Pupil>comparingInt(each -> each.jobs).thenComparingLong(each -> each.plan.cost()))
                .orElse(null);
        boolean firstDive = births == 0;
        boolean crowded =
                pupil != null && pupil.jobs > 0 && ledger.problem.terminals() < TERMINALS_PER_JOB * pupil.jobs;
        if (pupil == null || firstDive || (crowded && birthsUnderWay == 0 && !isOnePlanAtATime())) {
            return newPlan(
                    guide, championGuide != null && random.nextDouble() < INHERITING_RATE ? championGuide : null);
        }
        return improve(
                pupil, pupil.ownGuide != null && random.nextDouble() < STAYING_RATE ? pupil.ownGuide : guide, slice);
    }

    private boolean isOnePlanAtATime() {
        return ledger.problem.terminals() >= TERMINALS_FOR_ONE_PLAN;
    }

    long repairTicks() {
        return (5 * Effort.MILLISECOND + 200_000L * ledger.problem.terminals()) * (1 + failures / 2);
    }

    private Job newPlan(Guide whole, @Nullable Guide ownGuide) {
        Guide guide = ownGuide != null ? ownGuide : whole;
        long ticks = repairTicks();
        int birth = births++;
        int care = birth == 0 ? 1 : 2 + random.nextInt(2);
        if (population.isFull() && random.nextDouble() < CROSSING_RATE) {
            List<Homing> parents = population.parents(random);
            return birth(
                    guide.price(),
                    ownGuide,
                    (own, effort) -> Nursery.cross(parents.get(0), parents.get(1), guide, ticks, own, effort));
        }
        double noise = birth == 0 ? 0 : Nursery.DIVE_NOISE;
        return birth(
                guide.price(),
                ownGuide,
                (own, effort) -> Nursery.dive(ledger.problem, guide, care, noise, ticks, own, effort));
    }

    private Job birth(double[] price, @Nullable Guide ownGuide, BiFunction<SplittableRandom, Effort, Homing> make) {
        SplittableRandom own = random.split();
        birthsUnderWay++;
        boolean desperate = ledger.best() == null;
        int links = Math.max(4, Math.min(20 + 10 * failures, 1_500_000 / ledger.problem.terminals()));
        long ticks = repairTicks();
        return new Job(birthTicks, effort -> {
            Homing made = make.apply(own, effort);
            Homing plan =
                    desperate && !made.isFeasible() ? Nursery.rescue(made, links, price, ticks, own, effort) : made;
            return () -> {
                birthsUnderWay--;
                birthTicks = (birthTicks + effort.spent()) / 2;
                ledger.offer(plan);
                if (plan.isFeasible()) {
                    enrol(plan, ownGuide);
                } else {
                    failures++;
                }
            };
        });
    }

    /** Where only one plan is improved at a time, the better of two takes what it can use from the other. */
    void enrol(Homing plan, @Nullable Guide ownGuide) {
        noteChampion(plan, ownGuide);
        if (isOnePlanAtATime() && !pupils.isEmpty()) {
            Pupil only = pupils.get(0);
            boolean better = plan.cost() < only.plan.cost();
            only.ownGuide = better ? ownGuide : only.ownGuide;
            update(only, better ? merged(plan, plan, only.plan) : merged(only.plan, only.plan, plan));
        } else {
            pupils.add(new Pupil(plan, ownGuide));
        }
        if (ownGuide != null && pupils.size() > MOST_PUPILS) {
            pupils.stream()
                    .filter(each -> each.jobs == 0)
                    .max(Comparator.comparingLong(each -> each.plan.cost()))
                    .ifPresent(pupils::remove);
        }
    }

    private void noteChampion(Homing plan, @Nullable Guide ownGuide) {
        if (plan.cost() < championCost) {
            championCost = plan.cost();
            championGuide = ownGuide != null ? ownGuide : championGuide;
        }
    }

    private Job improve(Pupil pupil, Guide guide, long slice) {
        Homing base = pupil.plan;
        Homing mate = population.anyMember(random);
        Tactics learning = tactics.copy();
        SplittableRandom own = random.split();
        // Regions get more time as the effort per terminal mounts up.
        long regionTicks = (long)
                (3 * Effort.MILLISECOND * Math.sqrt(1 + (double) totalTicks / Effort.MILLISECOND / base.terminals()));
        pupil.jobs++;
        return new Job(slice + regionTicks / 3, effort -> {
            Homing plan = base.copy();
            long fruitless = new Improver(plan, guide, learning, own, effort).improve(slice, regionTicks, mate);
            return () -> {
                pupil.jobs--;
                tactics = learning;
                totalTicks += effort.spent();
                update(pupil, pupil.plan == base ? plan : merged(pupil.plan, base, plan));
                pupil.fruitless += fruitless;
            };
        });
    }

    private boolean hasStalled(Pupil pupil) {
        boolean outdone = pupil.ownGuide != null && pupil.ownGuide.leastCost() >= ledger.bestCost();
        return outdone
                || pupil.fruitless
                        > (long) PATIENCE * pupil.plan.terminals() * (pupil.plan.cost() == ledger.bestCost() ? 2 : 1);
    }

    private void update(Pupil pupil, Homing plan) {
        pupil.fruitless = plan.cost() < pupil.plan.cost() ? 0 : pupil.fruitless;
        pupil.plan = plan;
        noteChampion(plan, pupil.ownGuide);
        ledger.offer(plan);
    }

    /** The plan with each independent part of a change that still fits it and costs nothing. */
    private static Homing merged(Homing plan, Homing from, Homing to) {
        Homing merged = plan.copy();
        Patch.between(from, to).forEach(patch -> patch.tryOn(merged, 0));
        return merged;
    }

    private void graduate(Pupil pupil) {
        pupils.remove(pupil);
        Homing plan = pupil.plan;
        Homing best = ledger.best();
        if (best != null) {
            ledger.offer(merged(best, best, plan));
        }
        population.add(plan);
    }
}

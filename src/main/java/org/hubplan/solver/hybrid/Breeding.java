package org.hubplan.solver.hybrid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.hubplan.solver.hybrid.bound.*;
import org.hubplan.solver.hybrid.local.*;
import org.hubplan.solver.hybrid.region.*;
import org.jspecify.annotations.Nullable;

/**
 * The genetic search. A new plan is improved until it stalls, and only then joins the population and makes way for the
 * next. So a huge network spends all its time on one plan, and a small one goes through many generations.
 */
final class Breeding implements Activity {
    private static final int POPULATION = Tune.i("pop", 6);
    private static final double PATIENCE = Tune.d("patience", 6);

    private final Ledger ledger;
    private final SplittableRandom random;
    private final Queue<Homing> adopted = new ArrayDeque<>();
    private final Queue<Job> early = new ArrayDeque<>();
    private final List<Pupil> pupils = new ArrayList<>();
    private final List<Homing> population = new ArrayList<>();
    private Tactics tactics = new Tactics();
    private int births;
    private int birthsUnderWay;
    private int failures;
    private long birthTicks;
    private long totalTicks;
    private long championCost = Long.MAX_VALUE;

    /** A plan that is still being improved. */
    private static final class Pupil {
        Homing plan;
        long fruitless;
        int jobs;

        Pupil(Homing plan) {
            this.plan = plan;
        }
    }

    Breeding(Ledger ledger) {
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
            early.add(birth(price, (own, effort) -> Nursery.mend(plan.copy(), graph, price, ticks, own, effort)));
        }
        adopted.clear();
    }

    List<Homing> population() {
        return List.copyOf(population);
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
        Homing best = ledger.best();
        if (best != null && best.cost() < championCost) {
            enrol(best);
        }
        Pupil pupil = pupils.stream()
                .min(Comparator.<Pupil>comparingInt(each -> each.jobs).thenComparingLong(each -> each.plan.cost()))
                .orElse(null);
        boolean firstDive = births == 0;
        // Jobs on one plan get in each other's way unless each covers only a small part of it.
        boolean crowded = pupil != null && pupil.jobs > 0 && ledger.problem.terminals() < Tune.i("crowd", 300) * pupil.jobs;
        if (pupil == null || firstDive || (crowded && birthsUnderWay == 0)) {
            return newPlan(guide);
        }
        return improve(pupil, guide, slice);
    }

    private long repairTicks() {
        return (5 * Effort.MILLISECOND + 200_000L * ledger.problem.terminals()) * (1 + failures / 2);
    }

    private Job newPlan(Guide guide) {
        long ticks = repairTicks();
        int birth = births++;
        if (population.size() >= POPULATION && random.nextDouble() < Tune.d("cross", 0.7)) {
            int first = Math.min(random.nextInt(population.size()), random.nextInt(population.size()));
            Homing mother = population.get(first);
            Homing father = population.get((first + 1 + random.nextInt(population.size() - 1)) % population.size());
            return birth(guide.price(), (own, effort) -> Nursery.cross(mother, father, guide, ticks, own, effort));
        }
        return birth(guide.price(), (own, effort) -> {
            Homing dived = Dive.from(ledger.problem, guide, birth == 0 ? 0 : Tune.d("noise", 0.3), own, effort);
            return Nursery.mend(dived, guide.core(), guide.price(), ticks, own, effort);
        });
    }

    private Job birth(double[] price, BiFunction<SplittableRandom, Effort, Homing> make) {
        SplittableRandom own = random.split();
        birthsUnderWay++;
        boolean desperate = ledger.best() == null;
        int links = Math.max(4, Math.min(20 + 10 * failures, 1_500_000 / ledger.problem.terminals()));
        long ticks = repairTicks();
        return new Job(birthTicks, effort -> {
            Homing made = make.apply(own, effort);
            Homing plan = desperate && !made.isFeasible() ? Nursery.rescue(made, links, price, ticks, own, effort) : made;
            return () -> {
                birthsUnderWay--;
                birthTicks = (birthTicks + effort.spent()) / 2;
                ledger.offer(plan);
                if (plan.isFeasible()) {
                    enrol(plan);
                } else {
                    failures++;
                    if (Tune.LOG) System.err.println("failed, left " + plan.unassigned() + " ms " + effort.spent() / 1000000);
                }
            };
        });
    }

    /** Where one pass over a plan takes many jobs, there is no time for two, and the better takes what it can use. */
    private void enrol(Homing plan) {
        championCost = Math.min(championCost, plan.cost());
        if (ledger.problem.terminals() >= Tune.i("solo", 600) && !pupils.isEmpty()) {
            Pupil only = pupils.get(0);
            boolean better = plan.cost() < only.plan.cost();
            update(only, better ? merged(plan, plan, only.plan) : merged(only.plan, only.plan, plan));
        } else {
            pupils.add(new Pupil(plan));
        }
    }

    private Job improve(Pupil pupil, Guide guide, long slice) {
        Homing base = pupil.plan;
        Homing mate = population.isEmpty() ? null : population.get(random.nextInt(population.size()));
        Tactics learning = tactics.copy();
        SplittableRandom own = random.split();
        // Regions get more time as the effort per terminal mounts up.
        long regionTicks = (long) (Tune.d("rms", 3) * Effort.MILLISECOND * Math.sqrt(1 + totalTicks / (Tune.d("rgrow", 1) * 1e6 * base.terminals())));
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
                if (pupil.fruitless > PATIENCE * base.terminals() * (pupil.plan.cost() == ledger.bestCost() ? 2 : 1) && pupil.jobs == 0) {
                    graduate(pupil);
                }
            };
        });
    }

    private void update(Pupil pupil, Homing plan) {
        pupil.fruitless = plan.cost() < pupil.plan.cost() ? 0 : pupil.fruitless;
        pupil.plan = plan;
        championCost = Math.min(championCost, plan.cost());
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
        if (Tune.LOG) System.err.printf("%d graduate %d births %d %s %s%n", (System.nanoTime() - ledger.T0) / 1000000, plan.cost(), births, population.stream().map(p -> p.cost() + "/" + p.differences(plan).length).toList(), tactics);
        population.add(plan);
        population.sort(Comparator.comparingLong(Homing::cost));
        // Of two near twins the dearer goes, so that the population stays varied.
        Homing twin = population.stream()
                .filter(other -> other != plan && other.differences(plan).length <= Tune.d("twin", 0.05) * plan.terminals())
                .findFirst()
                .orElse(null);
        if (twin != null) {
            population.remove(twin.cost() >= plan.cost() ? twin : plan);
        } else if (population.size() > POPULATION) {
            population.remove(POPULATION);
        }
    }
}

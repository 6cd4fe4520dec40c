package org.hubplan.solver.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.improve.LargeNeighbourhoodSearch;
import org.hubplan.solver.improve.OperatorSelection;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * The genetic search. A new plan is improved until it stalls, and only then joins the population and makes way for the
 * next. So a huge network spends all its time on one plan, and a small one goes through many generations.
 */
final class MemeticSearch extends Phase {
    private static final MemeticParameters TUNING = MemeticParameters.DEFAULT;

    private final SplittableRandom random;
    private final Queue<Job> first = new ArrayDeque<>();
    private final List<Offspring> brood = new ArrayList<>();
    private OperatorSelection operators = new OperatorSelection();
    private int births;
    private int birthsUnderWay;
    private int failures;
    private long birthTicks;
    private long totalTicks;

    /** The temperature of the last dive's guide, and whether the guide is now cooler and can beat the best plan. */
    private double divedAt = Double.POSITIVE_INFINITY;

    private boolean isCoolerDiveDue;

    /** The cheapest plan that it has taken up. */
    private long championCost = Long.MAX_VALUE;

    /** A plan that is still being improved. */
    private static final class Offspring {
        WorkingPlan plan;
        long fruitless;
        int jobs;

        Offspring(WorkingPlan plan) {
            this.plan = plan;
        }
    }

    /** Its first jobs mend the start plans at the prices alone, while the bound is still climbing. */
    MemeticSearch(Incumbents incumbents, PriceSearch prices, List<WorkingPlan> startPlans) {
        super(incumbents);
        random = incumbents.newRandom();
        birthTicks = TUNING.firstBirthTicks() * problem.terminals();
        List<WorkingPlan> plans = new ArrayList<>(problem.sideLimits().isEmpty() ? startPlans : List.of());
        if (strategy.firstAnnealings() == 0 && strategy.births() != Strategy.Births.COOLING) {
            plans.add(new WorkingPlan(problem));
        }
        double[] price = prices.prices();
        plans.forEach(plan -> first.add(birth(price, build -> build.mend(plan.copy(), prices.graph(), price))));
    }

    @Override
    public double share() {
        // A dive from the smoothed bound gains far more than regions do, and is as urgent as the bound.
        boolean diving = strategy.births() == Strategy.Births.COOLING && isCoolerDiveDue;
        return incumbents.isBestProved() ? TUNING.idleShare() : diving ? BoundParameters.DEFAULT.coolingShare() : 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide guide = incumbents.guide();
        if (guide == null || !first.isEmpty()) {
            return first.poll();
        }
        takeUpNewPlans();
        List.copyOf(brood).stream()
                .filter(each -> each.jobs == 0 && hasStalled(each))
                .forEach(this::retire);
        Offspring offspring = brood.stream()
                .filter(each -> !hasStalled(each))
                .min(Comparator.<Offspring>comparingInt(each -> each.jobs).thenComparingLong(each -> each.plan.cost()))
                .orElse(null);
        isCoolerDiveDue = guide.temperature() < divedAt
                && incumbents.gap() > guide.temperature() * problem.terminals()
                && birthsUnderWay == 0;
        if (isBirthDue(offspring)) {
            return newPlan(guide);
        }
        return offspring == null ? null : improve(offspring, guide, slice);
    }

    /** @param next the plan that would be improved instead */
    private boolean isBirthDue(@Nullable Offspring next) {
        boolean crowded = next != null && problem.terminals() < TUNING.terminalsPerJob() * next.jobs;
        return switch (strategy.births()) {
            case POPULATION -> next == null || births == 0 || (crowded && birthsUnderWay == 0);
            case DIVES -> next == null || births == 0;
            case COOLING -> isCoolerDiveDue || (next == null && birthsUnderWay == 0);
            case RESTARTS -> next == null;
            case NONE -> false;
        };
    }

    private Job newPlan(Guide guide) {
        if (incumbents.population.isFull() && random.nextDouble() < TUNING.crossingRate()) {
            List<WorkingPlan> parents = incumbents.population.parents(random);
            return birth(guide.price(), build -> build.cross(parents.get(0), parents.get(1), guide));
        }
        // The first dive is hasty, so that there is a plan soon.
        int care = births++ == 0 || guide.temperature() < divedAt ? 1 : 2 + random.nextInt(2);
        divedAt = guide.temperature();
        return birth(guide.price(), build -> build.dive(guide, care, care == 1 ? 0 : TUNING.diveNoise()));
    }

    private Job birth(double[] price, Function<Construction, WorkingPlan> make) {
        SplittableRandom own = random.split();
        birthsUnderWay++;
        boolean desperate = incumbents.best() == null && problem.sideLimits().isEmpty();
        int failed = failures;
        return new Job(birthTicks, effort -> {
            Construction build = new Construction(problem, failed, own, effort);
            WorkingPlan made = make.apply(build);
            WorkingPlan plan = desperate && !made.isFeasible() ? build.rescue(made, price) : made;
            return () -> {
                birthsUnderWay--;
                birthTicks = (birthTicks + effort.spent()) / 2;
                incumbents.submit(plan);
                failures += plan.isFeasible() ? 0 : 1;
            };
        });
    }

    /** The arrivals, and a best plan from elsewhere. One that a district made of the champion replaces that. */
    private void takeUpNewPlans() {
        while (!incumbents.arrivals.isEmpty()) {
            takeUp(incumbents.arrivals.remove(), each -> strategy.isOnePlanAtATime());
        }
        WorkingPlan best = strategy.firstAnnealings() > 0 || strategy.isOnePlanAtATime()
                ? incumbents.improved()
                : incumbents.best();
        if (best != null && best.cost() < championCost) {
            takeUp(
                    best,
                    each -> strategy.isOnePlanAtATime()
                            || (strategy.districts() > 0 && each.plan.cost() == championCost));
        }
    }

    /** If the plan has a rival in the brood, the better of the two takes what it can use from the other. */
    private void takeUp(WorkingPlan plan, Predicate<Offspring> isRival) {
        Offspring rival = brood.stream().filter(isRival).findFirst().orElse(null);
        if (rival == null) {
            brood.add(new Offspring(plan));
            championCost = Math.min(championCost, plan.cost());
        } else if (plan.cost() < rival.plan.cost()) {
            update(rival, Patch.merge(plan, plan, rival.plan));
        } else {
            update(rival, Patch.merge(rival.plan, rival.plan, plan));
        }
    }

    private Job improve(Offspring offspring, Guide guide, long slice) {
        WorkingPlan base = offspring.plan;
        WorkingPlan mate = incumbents.population.anyMember(random);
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
                update(offspring, offspring.plan == base ? plan : Patch.merge(offspring.plan, base, plan));
                offspring.fruitless += fruitless;
            };
        });
    }

    private boolean hasStalled(Offspring offspring) {
        int factor = offspring.plan.cost() == incumbents.bestCost() ? 2 : 1;
        return offspring.fruitless > (long) factor * TUNING.patience() * problem.terminals();
    }

    private void update(Offspring offspring, WorkingPlan plan) {
        offspring.fruitless = plan.cost() < offspring.plan.cost() ? 0 : offspring.fruitless;
        offspring.plan = plan;
        championCost = Math.min(championCost, plan.cost());
        incumbents.offer(plan);
    }

    private void retire(Offspring offspring) {
        brood.remove(offspring);
        WorkingPlan best = requireNonNull(incumbents.best());
        incumbents.offer(Patch.merge(best, best, offspring.plan));
        incumbents.population.add(offspring.plan);
    }
}

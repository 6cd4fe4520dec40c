package org.hubplan.solver.smoothing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * The knapsack bound of a whole problem by continuation: each stage climbs the {@linkplain SoftKnapsacks smoothed bound},
 * prices all links, and cools once both have settled. Subgradient steps stall where the worth of each size of gap has
 * to spread across a map; these do not. For one thread at a time.
 */
public final class SmoothedBound {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final AssignmentProblem problem;
    private final ClassPricing pricing;

    /** Terminals without demand, each on its cheapest link. */
    private final WorkingPlan settled;

    private SmoothingCore links;
    private double[] multiplier;
    private double temperature;
    private int unconverged;
    private double radius = TUNING.firstRadius();

    /** Whether the knapsacks are small enough for tables, and full enough with few terminals to matter. */
    public static boolean suits(AssignmentProblem problem) {
        return problem.terminals() >= TUNING.leastTerminals()
                && problem.terminals() <= TUNING.mostTerminals()
                && problem.terminals() <= (long) TUNING.mostMembers() * problem.concentrators()
                && problem.sideLimits().isEmpty()
                && !problem.hasOpeningCosts()
                && !problem.hasLinkDemands()
                && problem.hasExactDemands()
                && IntStream.range(0, problem.concentrators())
                        .allMatch(site -> problem.capacity(site) <= TUNING.mostCapacity());
    }

    /**
     * For a problem with the knapsacks that {@link #suits} asks for, of any size, in which every terminal has a link.
     *
     * @param start a multiplier per terminal
     */
    public SmoothedBound(AssignmentProblem problem, double[] start, double temperature, Effort effort) {
        this.problem = problem;
        pricing = new ClassPricing(problem);
        settled = new WorkingPlan(problem);
        LinkSearch search = problem.newLinkSearch();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            if (problem.leastDemand(terminal) == 0 && search.cheapest(terminal, 1) > 0) {
                settled.move(terminal, search.concentrator(0), search.cost(0), 0);
            }
        }
        Unsettled unsettled = Unsettled.of(settled);
        multiplier = unsettled.gather(start);
        this.temperature = temperature;
        links = pricing.price(new SmoothingCore.Builder(unsettled).build(), multiplier, temperature, effort)
                .links();
    }

    public Stage advance(Effort effort) {
        QuasiNewton ascent = new QuasiNewton(new SoftKnapsacks(links, temperature), multiplier, temperature, effort);
        ascent.climb(TUNING.stageSteps(), TUNING.tolerance(), radius * temperature, effort);
        multiplier = ascent.point();
        ClassPricing.Priced priced = pricing.price(links, multiplier, temperature, effort);
        double earned = priced.earnings().total();
        double outside = earned - new Earnings(links, multiplier, effort).total();
        double worth = Arrays.stream(multiplier).sum();
        double roundingError =
                1e-7 + 1e-12 * (Arrays.stream(multiplier).map(Math::abs).sum() + earned);
        boolean converged = ascent.error() < TUNING.settledError()
                && outside < TUNING.settledOutside() * temperature * multiplier.length;
        double[] ofAll = new double[problem.terminals()];
        Arrays.setAll(ofAll, settled::linkCost);
        links.unsettled.scatter(multiplier, ofAll);
        Stage stage = new Stage(
                settled,
                links,
                priced.earnings(),
                ofAll,
                temperature,
                settled.cost() + (long) Math.ceil(worth - earned - roundingError),
                converged);
        links = priced.links();
        radius = outside > TUNING.farOutside() * temperature * multiplier.length
                ? Math.max(TUNING.leastRadius(), radius / 2)
                : Math.min(TUNING.mostRadius(), radius * 2);
        temperature /= converged ? TUNING.cooling() : 1;
        unconverged = converged ? 0 : unconverged + 1;
        return stage;
    }

    /** Whether many stages in a row have not converged, as none does where the relaxation has no solution. */
    public boolean isStuck() {
        return unconverged >= TUNING.patience();
    }
}

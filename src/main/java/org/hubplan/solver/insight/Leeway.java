package org.hubplan.solver.insight;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;

/** Proves which terminals no cheap plan can home otherwise, by the reduced costs of a relaxation of the capacities. */
public final class Leeway {
    private static final long MOST_TICKS = 1000 * Effort.MILLISECOND;

    /** Allows for rounding in the sums of prices. */
    private static final double ROUNDING = 1e-9;

    private Leeway() {}

    /** The terminals that every plan of at most this cost homes as the given, feasible plan does. Under tiers, trenches or periods it proves none. */
    public static BitSet settled(Scenario scenario, Plan plan, BigDecimal mostCost) {
        if (!scenario.isOrdinary()) {
            return new BitSet();
        }
        AssignmentProblem problem = new AssignmentProblem(scenario);
        Mapping mapping = problem.mapping();
        int[] assignment = problem.toAssignment(plan);
        Effort effort = new Effort(() -> false);
        PriceSearch prices = new PriceSearch(LinkPicker.sparing(problem), assignment, null, effort);
        while (!prices.isDone() && effort.spent() < MOST_TICKS) {
            prices.advance(effort);
        }
        double[] price = prices.capacityPrices();
        LinkSearch search = problem.newLinkSearch();
        double worth = 0;
        for (int each = 0; each < price.length; each++) {
            search.setPrice(each, price[each]);
            search.setRoom(each, problem.generousCapacity(each));
            worth += Math.max(
                    0, price[each] * (double) problem.generousCapacity(each) - (double) problem.openingCost(each));
        }
        double total = 0;
        double[] regret = new double[problem.terminals()];
        for (int terminal = 0; terminal < regret.length; terminal++) {
            int home = mapping.site(assignment[terminal]);
            int sizes = home == Network.NONE ? 1 : mapping.firstOfSite(home + 1) - mapping.firstOfSite(home);
            int links = search.cheapest(terminal, sizes + 1);
            total += search.value(0);
            regret[terminal] = IntStream.range(0, links)
                            .filter(rank -> mapping.site(search.concentrator(rank)) != home)
                            .mapToDouble(search::value)
                            .findFirst()
                            .orElse(Double.POSITIVE_INFINITY)
                    - search.value(0);
        }
        double room = mostCost.doubleValue() / problem.userCost(1).doubleValue()
                - (total - worth)
                + ROUNDING * (total + worth);
        BitSet settled = new BitSet();
        IntStream.range(0, plan.size())
                .filter(terminal -> regret[mapping.homeOf(terminal)] > room)
                .forEach(settled::set);
        return settled;
    }
}

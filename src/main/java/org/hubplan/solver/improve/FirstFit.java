package org.hubplan.solver.improve;

import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * Greedy construction by decreasing demand. The quickest way to a plan, over all links: the heaviest terminals first,
 * each on its cheapest priced link with room.
 */
public final class FirstFit {
    private FirstFit() {}

    /** Lifts terminals off overloaded concentrators, then homes as many unassigned ones as fit. */
    public static void complete(WorkingPlan plan, double[] price, Effort effort) {
        AssignmentProblem problem = plan.problem();
        LinkSearch search = problem.newLinkSearch();
        liftOverloads(plan, effort);
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            search.setPrice(concentrator, price[concentrator]);
            search.setRoom(concentrator, plan.room(concentrator));
        }
        for (int terminal : plan.unassignedByDemand()) {
            if (search.cheapest(terminal, 1) > 0) {
                int concentrator = search.concentrator(0);
                plan.move(terminal, concentrator, search.cost(0), search.demand(0));
                search.setRoom(concentrator, plan.room(concentrator));
            }
            effort.spend(1500);
        }
    }

    /** Leaves as few terminals unassigned as it readily can, and no concentrator overloaded. */
    public static void liftOverloads(WorkingPlan plan, Effort effort) {
        for (int concentrator = 0; concentrator < plan.concentrators(); concentrator++) {
            while (plan.room(concentrator) < 0) {
                effort.spend(5L * plan.memberCount(concentrator));
                plan.lift(memberToLift(plan, concentrator));
            }
        }
    }

    /** The lightest member that ends the overload, or else the heaviest. */
    private static int memberToLift(WorkingPlan plan, int concentrator) {
        long overload = -plan.room(concentrator);
        int chosen = plan.firstMember(concentrator);
        for (int member = chosen; member != WorkingPlan.NONE; member = plan.nextMember(member)) {
            long demand = plan.linkDemand(member);
            long chosenDemand = plan.linkDemand(chosen);
            if (chosenDemand < overload ? demand > chosenDemand : demand >= overload && demand < chosenDemand) {
                chosen = member;
            }
        }
        return chosen;
    }
}

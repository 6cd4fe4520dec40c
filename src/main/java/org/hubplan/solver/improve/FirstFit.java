package org.hubplan.solver.improve;

import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.work.Effort;

/**
 * Greedy construction by decreasing demand. The quickest way to a plan, over all links: the heaviest terminals first,
 * each on its cheapest priced link with room.
 */
public final class FirstFit {
    private FirstFit() {}

    /** Lifts terminals off overloaded concentrators, then homes as many unassigned ones as fit. */
    public static void complete(WorkingPlan homing, double[] price, Effort effort) {
        AssignmentProblem problem = homing.problem();
        LinkSearch search = problem.newLinkSearch();
        liftOverloads(homing, effort);
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            search.setPrice(concentrator, price[concentrator]);
            search.setRoom(concentrator, homing.room(concentrator));
        }
        for (int terminal : homing.unassignedByDemand()) {
            if (search.cheapest(terminal, 1) > 0) {
                int concentrator = search.concentrator(0);
                homing.move(terminal, concentrator, search.cost(0), search.demand(0));
                search.setRoom(concentrator, homing.room(concentrator));
            }
            effort.spend(1500);
        }
    }

    /** Leaves as few terminals unassigned as it readily can, and no concentrator overloaded. */
    public static void liftOverloads(WorkingPlan homing, Effort effort) {
        for (int concentrator = 0; concentrator < homing.concentrators(); concentrator++) {
            while (homing.room(concentrator) < 0) {
                effort.spend(5L * homing.memberCount(concentrator));
                homing.lift(memberToLift(homing, concentrator));
            }
        }
    }

    /** The lightest member that ends the overload, or else the heaviest. */
    private static int memberToLift(WorkingPlan homing, int concentrator) {
        long overload = -homing.room(concentrator);
        int chosen = homing.firstMember(concentrator);
        for (int member = chosen; member != WorkingPlan.NONE; member = homing.nextMember(member)) {
            long demand = homing.linkDemand(member);
            long chosenDemand = homing.linkDemand(chosen);
            if (chosenDemand < overload ? demand > chosenDemand : demand >= overload && demand < chosenDemand) {
                chosen = member;
            }
        }
        return chosen;
    }
}

package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;

/**
 * Ruin and recreate by best fit decreasing. The last resort where packing is the whole difficulty: empties the
 * concentrators that waste the most room, and refills them by best fit, heaviest terminal first and regardless of cost.
 * It takes more concentrators until all terminals fit.
 */
public final class Repacking {
    private Repacking() {}

    /** A complete plan if one was found, else the partial one, which has no overloads and is not changed. */
    public static WorkingPlan complete(WorkingPlan partial, Effort effort) {
        int[] byWaste = IntStream.range(0, partial.concentrators())
                .boxed()
                .sorted(Comparator.comparingLong(concentrator -> -partial.room(concentrator)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int count = 0; count < byWaste.length; ) {
            count = Math.min(byWaste.length, count + count / 2 + partial.unassigned());
            WorkingPlan plan = partial.copy();
            for (int index = 0; index < count; index++) {
                Arrays.stream(plan.members(byWaste[index])).forEach(plan::lift);
            }
            if (fitAll(plan, effort)) {
                return plan;
            }
        }
        return partial;
    }

    private record Vacancy(long room, int concentrator) {}

    private static boolean fitAll(WorkingPlan plan, Effort effort) {
        AssignmentProblem problem = plan.problem();
        TreeSet<Vacancy> vacancies =
                new TreeSet<>(Comparator.comparingLong(Vacancy::room).thenComparingInt(Vacancy::concentrator));
        for (int concentrator = 0; concentrator < plan.concentrators(); concentrator++) {
            vacancies.add(new Vacancy(plan.room(concentrator), concentrator));
        }
        for (int terminal : plan.unassignedByDemand()) {
            Vacancy tightest = null;
            for (Vacancy vacancy : vacancies.tailSet(new Vacancy(problem.leastDemand(terminal), 0))) {
                effort.spend(100);
                if (problem.cost(terminal, vacancy.concentrator()) != AssignmentProblem.NO_LINK
                        && problem.demand(terminal, vacancy.concentrator()) <= vacancy.room()) {
                    tightest = vacancy;
                    break;
                }
            }
            if (tightest == null) {
                return false;
            }
            int concentrator = tightest.concentrator();
            plan.move(terminal, concentrator);
            vacancies.remove(tightest);
            vacancies.add(new Vacancy(plan.room(concentrator), concentrator));
        }
        return true;
    }
}

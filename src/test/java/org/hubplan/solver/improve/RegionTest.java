package org.hubplan.solver.improve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

class RegionTest {
    @Test
    void aSubproblemHoldsJustThePlansThatLeaveTheOtherTerminalsAlone() {
        SplittableRandom random = new SplittableRandom(1);
        int withRows = 0;
        for (AssignmentProblem problem : Assignments.problems(250).toList()) {
            LinkGraph all = Assignments.allLinks(problem);
            WorkingPlan plan = Assignments.anyFeasible(problem, all, random);
            if (plan == null) {
                continue;
            }

            Subproblem part = new Subproblem(plan, someTerminals(problem, random), all, null, Assignments.effort());

            Assignments.forEach(part.graph, links -> {
                WorkingPlan changed = plan.copy();
                part.apply(links, changed);
                assertThat(Assignments.fits(part.graph, links))
                        .as(Assignments.name(problem))
                        .isEqualTo(changed.isFeasible());
                assertThat(Assignments.cost(part.graph, links) - part.currentCost)
                        .isEqualTo(changed.cost() - plan.cost());
            });
            withRows += part.graph.rows().count > 0 ? 1 : 0;
        }
        assertThat(withRows).isGreaterThan(20);
    }

    @Test
    void aRegionFindsTheCheapestOfThem() {
        SplittableRandom random = new SplittableRandom(2);
        int gains = 0;
        for (AssignmentProblem problem : Assignments.problems(250).toList()) {
            LinkGraph all = Assignments.allLinks(problem);
            WorkingPlan plan = Assignments.anyFeasible(problem, all, random);
            if (plan == null) {
                continue;
            }
            int[] free = someTerminals(problem, random);
            long least = Assignments.optimum(all.keeping(link -> Arrays.binarySearch(free, all.terminal[link]) >= 0
                    || all.concentrator[link] == plan.concentratorOf(all.terminal[link])));
            gains += least < plan.cost() ? 1 : 0;
            Guide blind = new Guide(
                    all,
                    all,
                    new double[all.concentrators],
                    new double[all.terminals],
                    0,
                    new double[all.links],
                    new double[all.links],
                    1,
                    new double[problem.concentrators()],
                    RowPrices.NONE,
                    0);

            boolean solved = new Region(plan, free, blind, null, Assignments.effort())
                    .solve(-1, 1000 * Effort.MILLISECOND, Assignments.effort());

            assertThat(solved && plan.isFeasible())
                    .as(Assignments.name(problem))
                    .isTrue();
            assertThat(plan.cost()).as(Assignments.name(problem)).isEqualTo(least);
        }
        assertThat(gains).isGreaterThan(20);
    }

    private static int[] someTerminals(AssignmentProblem problem, SplittableRandom random) {
        return random.ints(problem.terminals(), 0, problem.terminals())
                .distinct()
                .sorted()
                .toArray();
    }
}

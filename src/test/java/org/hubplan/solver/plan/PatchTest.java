package org.hubplan.solver.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.X;
import static org.hubplan.model.Networks.of;

import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Networks;
import org.hubplan.model.Scenario;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

class PatchTest {
    /** Terminals 0 and 1 choose between the first two concentrators, and terminal 2 between the last two. */
    private static final AssignmentProblem PROBLEM = new AssignmentProblem(
            Scenario.of(Networks.listed(of(1, 1, 1), of(1, 1, 1, 1), of(5, 1, X, X), of(1, 5, X, X), of(X, X, 1, 4))));

    @Test
    void aChangeFallsIntoPartsThatShareNoConcentrator() {
        List<Patch> parts = Patch.between(plan(0, 1, 2), plan(1, 0, 3));

        assertThat(parts).extracting(patch -> patch.moves().size()).containsExactly(2, 1);
    }

    @Test
    void aMergeTakesJustThePartsThatPay() {
        WorkingPlan merged = Patch.merge(plan(0, 1, 2), plan(0, 1, 2), plan(1, 0, 3));

        assertThat(merged.toArray()).containsExactly(1, 0, 2);
        assertThat(merged.cost()).isEqualTo(3);
    }

    @Test
    void aPatchThatOverloadsIsTakenBack() {
        WorkingPlan plan = plan(0, 1, 2);
        LinkGraph graph = Assignments.allLinks(PROBLEM);

        assertThat(Patch.of(plan, graph, graph.find(0, 1)).tryOn(plan, Long.MAX_VALUE))
                .isFalse();
        assertThat(plan.toArray()).containsExactly(0, 1, 2);
        assertThat(plan.cost()).isEqualTo(11);
    }

    @Test
    void theWorkingPlanAgreesWithTheCheckerAfterEveryMove() {
        SplittableRandom random = new SplittableRandom(1);
        Assignments.problems(150).forEach(problem -> {
            LinkGraph graph = Assignments.allLinks(problem);
            WorkingPlan plan = Assignments.anyFeasible(problem, graph, random);
            for (int move = 0; plan != null && move < 20; move++) {
                Patch.of(plan, graph, random.nextInt(graph.links)).tryOn(plan, Long.MAX_VALUE);
                Assessment assessment = new Checker(problem.scenario())
                        .assess(plan.toCostedPlan().plan());

                assertThat(assessment.violations())
                        .as(Assignments.name(problem))
                        .isEmpty();
                assertThat(problem.userCost(plan.cost()))
                        .as(Assignments.name(problem))
                        .isEqualByComparingTo(assessment.cost());
            }
        });
    }

    private static WorkingPlan plan(int... homes) {
        return new WorkingPlan(PROBLEM).changedTo(homes);
    }
}

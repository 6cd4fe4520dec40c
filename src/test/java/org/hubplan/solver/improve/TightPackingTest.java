package org.hubplan.solver.improve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Scenario;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

class TightPackingTest {
    private static final AssignmentProblem TIGHT =
            new AssignmentProblem(Scenario.of(NetworkGenerator.generate(600, 8, 1, 1)));

    private final Effort effort = new Effort(() -> false);

    @Test
    void insertionKeepsEveryLimitOfRandomScenarios() {
        int complete = 0;
        for (int seed = 0; seed < 1000; seed++) {
            AssignmentProblem problem = new AssignmentProblem(RandomScenarios.of(seed, 25, 6));
            SplittableRandom random = new SplittableRandom(seed);
            double[] price = random.doubles(problem.concentrators(), 0, 5).toArray();
            WorkingPlan homing = new WorkingPlan(problem)
                    .changedTo(random.ints(problem.terminals(), 0, problem.concentrators())
                            .toArray());
            FirstFit.liftOverloads(homing, effort);

            insert(homing, price, 2);

            assertThat(IntStream.range(0, price.length)
                            .mapToLong(homing::room)
                            .min()
                            .orElseThrow())
                    .as("seed %d", seed)
                    .isNotNegative();
            if (homing.isFeasible()) {
                complete++;

                assertPasses(homing);
            }
        }
        assertThat(complete).isGreaterThan(200);
    }

    @Test
    void insertionFindsRoomWhereNoConcentratorHasEnoughLeft() {
        double[] price = new double[TIGHT.concentrators()];
        WorkingPlan homing = new WorkingPlan(TIGHT)
                .changedTo(IntStream.range(0, TIGHT.terminals())
                        .map(terminal -> terminal % price.length)
                        .toArray());
        FirstFit.complete(homing, price, effort);
        assertThat(homing.unassigned()).isPositive();

        insert(homing, price, 10);

        assertPasses(homing);
    }

    @Test
    void repackingFillsAnEmptyPlanOfATightNetwork() {
        assertPasses(Repacking.complete(new WorkingPlan(TIGHT), effort));
    }

    private void insert(WorkingPlan homing, double[] price, int links) {
        var graph = new LinkPicker(homing.problem()).cheapest(price, links, null, effort);
        Insertion.complete(homing, graph, price, 1000 * Effort.MILLISECOND, effort);
    }

    private static void assertPasses(WorkingPlan homing) {
        assertThat(homing.unassigned()).isZero();
        AssignmentProblem problem = homing.problem();
        var assessment =
                new Checker(problem.scenario()).assess(homing.toCostedPlan().plan());
        assertThat(assessment.violations()).isEmpty();
        assertThat(homing.cost()).isEqualTo(problem.planCost(homing.toArray()));
    }
}

package org.hubplan.solver.diversity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hubplan.model.Checker;
import org.hubplan.model.Scenario;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.junit.jupiter.api.Test;

class SimplePatchesTest {
    @Test
    void dealtPlansAreFeasibleAndFarEnoughFromEachOther() {
        AssignmentProblem problem = new AssignmentProblem(Scenario.of(NetworkGenerator.generate(600, 48, 30, 1)));
        double[] price = new double[problem.concentrators()];
        WorkingPlan best = new WorkingPlan(problem);
        FirstFit.complete(best, price, Assignments.effort());
        PoolSpec spec = new PoolSpec(5, 12, null, null, false);
        PlanPool pool = new PlanPool(spec, problem.terminals(), null);

        List<CostedPlan> plans =
                SimplePatches.plans(best, Assignments.allLinks(problem), price, spec, Assignments.effort());
        plans.subList(0, 4).forEach(pool::offer);
        pool.offer(best.toCostedPlan());

        assertThat(pool.ranked()).hasSize(5);
        assertThat(plans)
                .allMatch(plan ->
                        new Checker(problem.scenario()).assess(plan.plan()).isFeasible());
    }
}

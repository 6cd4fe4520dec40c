package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.hubplan.model.Networks;
import org.hubplan.model.Scenario;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.bound.RootBound;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

class ConstructionTest {
    @Test
    void mendingLeavesNoOverloadAndKeepsItsCostRight() {
        int complete = 0;
        for (int seed = 0; seed < 300; seed++) {
            AssignmentProblem problem = new AssignmentProblem(RandomScenarios.of(seed, 25, 6));
            LinkGraph graph = Assignments.allLinks(problem);
            SplittableRandom random = new SplittableRandom(seed);
            if (graph.linksEveryTerminal()) {
                double[] price = random.doubles(problem.concentrators(), 0, 5).toArray();
                WorkingPlan start = Assignments.homing(problem, graph, Assignments.any(graph, random));

                WorkingPlan plan = new Construction(problem, 0, random, Assignments.effort()).mend(start, graph, price);

                assertThat(plan.hasOverloads()).as("seed %d", seed).isFalse();
                assertThat(plan.cost()).as("seed %d", seed).isEqualTo(problem.planCost(plan.toArray()));
                complete += plan.isFeasible() ? 1 : 0;
            }
        }
        assertThat(complete).isGreaterThan(60);
    }

    @Test
    void aDiveChoosesItsSitesNearTheBound() {
        AssignmentProblem problem = new AssignmentProblem(
                Scenario.of(Networks.withOpeningCost(NetworkGenerator.generate(80, 60, 200, 1), 300)));
        Effort effort = Assignments.effort();
        PriceSearch prices = new PriceSearch(new LinkPicker(problem), new WorkingPlan(problem).toArray(), null, effort);
        while (!prices.isDone()) {
            prices.advance(effort);
        }
        RootBound root = new RootBound(prices, false);
        root.advance(problem.dearestPlan(), effort);
        Guide guide = root.advance(problem.dearestPlan(), effort).guide();

        WorkingPlan plan = new Construction(problem, 0, new SplittableRandom(1), effort).dive(guide, 2, 0);

        assertThat(plan.isFeasible()).isTrue();
        assertThat(plan.cost()).isBetween(guide.leastCost(), guide.leastCost() * 106 / 100);
    }
}

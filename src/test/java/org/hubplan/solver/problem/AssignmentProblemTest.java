package org.hubplan.solver.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.of;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Networks;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.reduction.LinkSearch;
import org.junit.jupiter.api.Test;

class AssignmentProblemTest {
    @Test
    void costsAndLimitsAgreeWithTheChecker() {
        Random random = new Random(1);
        int feasible = 0;
        for (long seed = 0; seed < 500; seed++) {
            Scenario scenario = RandomScenarios.of(seed);
            AssignmentProblem problem = new AssignmentProblem(scenario);
            Checker checker = new Checker(scenario);
            for (int trial = 0; trial < 30; trial++) {
                int[] assignment = random.ints(problem.terminals(), 0, problem.concentrators())
                        .toArray();
                Assessment assessment = checker.assess(new Plan(assignment));
                assertThat(new Plan(problem.feasiblePart(assignment)).isComplete())
                        .as("seed %d", seed)
                        .isEqualTo(assessment.isFeasible());
                if (assessment.isFeasible()) {
                    feasible++;
                    assertThat(problem.userCost(problem.planCost(assignment))).isEqualTo(assessment.cost());
                }
            }
        }
        assertThat(feasible).isGreaterThan(500);
    }

    @Test
    void largeAmountsShrinkToTheirCommonUnit() {
        AssignmentProblem problem = new AssignmentProblem(Scenario.of(Networks.packing(of(2e9, 3e9), 10.5e9)));

        assertThat(problem.leastDemand(1)).isEqualTo(3);
        assertThat(problem.capacity(0)).isEqualTo(10);
        assertThat(problem.userDemand(3)).isEqualByComparingTo("3e9");
        assertThat(problem.hasExactDemands()).isTrue();
    }

    @Test
    void demandsWithTooManyDigitsRoundUp() {
        AssignmentProblem problem = new AssignmentProblem(Scenario.of(Networks.packing(of(1.0 / 3, 1e9), 2e9)));

        assertThat(problem.hasExactDemands()).isFalse();
        assertThat(problem.userDemand(problem.leastDemand(0))).isGreaterThan(Decimals.of(1.0 / 3));
    }

    @Test
    void aLinkSearchFindsWhatAScanWould() {
        Random random = new Random(2);
        for (long seed = 0; seed < 150; seed++) {
            AssignmentProblem problem = new AssignmentProblem(RandomScenarios.of(seed, 150, 80));
            LinkSearch search = problem.newLinkSearch();
            double[] price = new double[problem.concentrators()];
            for (int terminal = 0; terminal < Math.min(30, problem.terminals()); terminal++) {
                int changed = random.nextInt(price.length);
                price[changed] = random.nextDouble() * 1e6;
                search.setPrice(changed, price[changed]);
                search.setRoom(random.nextInt(price.length), random.nextInt(4));

                List<Integer> found = IntStream.range(0, search.cheapest(terminal, 5))
                        .mapToObj(search::concentrator)
                        .toList();

                assertThat(found).as("seed %d", seed).isEqualTo(scan(problem, search, price, terminal));
            }
        }
    }

    private static List<Integer> scan(AssignmentProblem problem, LinkSearch search, double[] price, int terminal) {
        return IntStream.range(0, price.length)
                .filter(site -> problem.cost(terminal, site) != AssignmentProblem.NO_LINK)
                .filter(site -> problem.demand(terminal, site) <= search.room(site))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        site -> problem.cost(terminal, site) + price[site] * problem.demand(terminal, site)))
                .limit(5)
                .toList();
    }
}

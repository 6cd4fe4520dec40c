package org.hubplan.solver.improve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EjectionChainsTest {
    @ParameterizedTest
    @ValueSource(doubles = {3, Double.POSITIVE_INFINITY})
    void aChainIsPricedAtItsEffect(double surcharge) {
        SplittableRandom random = new SplittableRandom(1);
        int longChains = 0;
        for (long seed = 0; seed < 300; seed++) {
            AssignmentProblem problem = new AssignmentProblem(RandomScenarios.of(seed, 10, 5));
            double[] price = random.doubles(problem.concentrators(), 0, 2).toArray();
            LinkGraph graph = new LinkPicker(problem).cheapest(price, 5, null, Assignments.effort());
            WorkingPlan plan = Assignments.anyFeasible(problem, graph, random);
            if (plan == null || problem.leastDemand(0) > 1000) {
                continue;
            }
            EjectionChains chains = new EjectionChains(plan, graph, price);
            chains.surcharge = surcharge;
            for (int terminal = 0; terminal < problem.terminals(); terminal++) {
                int[] chain = chains.bestChain(terminal, 0.5, 1000, Assignments.effort());
                WorkingPlan moved = plan.copy();
                Arrays.stream(chain).forEach(link -> moved.move(graph, link));
                double gain = energy(plan, price, surcharge) - energy(moved, price, surcharge);
                if (chain.length > 0) {
                    assertThat(chains)
                            .as("seed %d", seed)
                            .extracting("bestGain", InstanceOfAssertFactories.DOUBLE)
                            .isGreaterThan(0.5)
                            .isCloseTo(gain, within(1e-3));
                    Arrays.stream(chain).forEach(link -> plan.move(graph, link));
                }
                longChains += chain.length > 1 ? 1 : 0;
            }
        }
        assertThat(longChains).isGreaterThan(20);
    }

    @Test
    void aDescentKeepsEveryLimitAndItsAccounts() {
        SplittableRandom random = new SplittableRandom(2);
        int gains = 0;
        for (AssignmentProblem problem : Assignments.problems(200).toList()) {
            double[] price = random.doubles(problem.concentrators(), 0, 2).toArray();
            LinkGraph graph = new LinkPicker(problem).cheapest(price, 10, null, Assignments.effort());
            WorkingPlan plan = Assignments.anyFeasible(problem, graph, random);
            if (plan != null) {
                long before = plan.cost();

                new LocalSearch(plan, graph, price, random, Assignments.effort()).descend(Effort.MILLISECOND);

                Assessment checked = new Checker(problem.scenario()).assess(problem.toPlan(plan.toArray()));
                assertThat(checked.violations()).as(Assignments.name(problem)).isEmpty();
                assertThat(checked.cost()).isEqualByComparingTo(problem.userCost(plan.cost()));
                assertThat(plan.cost()).isLessThanOrEqualTo(before);
                gains += plan.cost() < before ? 1 : 0;
            }
        }
        assertThat(gains).isGreaterThan(20);
    }

    /** The cost, and each unit of overload at its price and the surcharge. */
    private static double energy(WorkingPlan plan, double[] price, double surcharge) {
        return plan.cost()
                + IntStream.range(0, price.length)
                        .filter(site -> plan.room(site) < 0)
                        .mapToDouble(site -> -plan.room(site) * (price[site] + surcharge))
                        .sum();
    }
}

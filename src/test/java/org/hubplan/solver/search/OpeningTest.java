package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Budget;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 6})
    void soonFindsAGoodSetOfFewDearConcentrators(int seed) {
        Findings findings = search(fewDearSites(seed), 150);

        assertThat(findings.ranked().get(0).cost()).isLessThan(findings.lowerBound() * 101 / 100);
    }

    @Test
    void theSameWorkGivesTheSamePlans() {
        AssignmentProblem problem = fewDearSites(1);

        assertThat(search(problem, 40)).isEqualTo(search(problem, 40));
    }

    private static Findings search(AssignmentProblem problem, int work) {
        return new HybridEngine(TimeBudget.UNLIMITED)
                .search(new SearchTask(
                        problem, PoolSpec.BEST_ONLY, 1, 2, List.of(), new Budget(work, () -> false), findings -> {}));
    }

    /** About a quarter of the 40 sites are needed, and opening them is most of the cost. */
    private static AssignmentProblem fewDearSites(int seed) {
        Random random = new Random(seed);
        List<Terminal> terminals = IntStream.range(0, 150)
                .mapToObj(index -> Terminal.of("T" + index, place(random), 5.0 + random.nextInt(30)))
                .toList();
        List<Concentrator> sites = IntStream.range(0, 40)
                .mapToObj(index -> {
                    int capacity = 40 + random.nextInt(360);
                    double openingCost = Math.rint((100 + random.nextInt(10)) * Math.sqrt(capacity));
                    return Concentrator.of("C" + index, place(random), capacity, openingCost);
                })
                .toList();
        return new AssignmentProblem(
                Scenario.of(new Network("sites", Metric.EUCLIDEAN_ROUNDED, terminals, sites, null)));
    }

    private static Position place(Random random) {
        return new Position.Planar(random.nextInt(200), random.nextInt(200));
    }
}

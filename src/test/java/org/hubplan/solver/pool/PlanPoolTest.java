package org.hubplan.solver.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.junit.jupiter.api.Test;

class PlanPoolTest {
    @Test
    void aCheaperPlanReleasesThoseThatItsRivalBlocked() {
        PlanPool pool = new PlanPool(new PoolSpec(3, 2, null, null, false), 2, null);
        pool.offer(10, new int[] {0, 1});
        pool.offer(11, new int[] {1, 1});
        assertThat(costs(pool)).containsExactly(10L);

        pool.offer(9, new int[] {0, 0});

        assertThat(costs(pool)).containsExactly(9L, 11L);
    }

    @Test
    void keepsEachPlanOnceAndWithinThePercentage() {
        PlanPool pool = new PlanPool(new PoolSpec(5, 1, 2.0, null, false), 1, null);
        pool.offer(103, new int[] {0});
        pool.offer(102, new int[] {1});
        pool.offer(100, new int[] {2});

        assertThat(pool.offer(102, new int[] {1})).isFalse();
        assertThat(costs(pool)).containsExactly(100L, 102L);
    }

    @Test
    void ranksAsTheDefinitionDoesInAnyOrderOfFinding() {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            PoolSpec spec = new PoolSpec(1 + random.nextInt(6), 1 + random.nextInt(4), null, null, false);
            List<CostedPlan> found = Stream.generate(
                            () -> new Plan(random.ints(5, 0, 3).toArray()))
                    .distinct()
                    .limit(40)
                    .map(plan -> new CostedPlan(random.nextInt(20), plan))
                    .toList();
            PlanPool pool = new PlanPool(spec, 5, null);
            found.forEach(pool::offer);

            List<CostedPlan> expected = new ArrayList<>();
            for (CostedPlan plan : found.stream()
                    .sorted(Comparator.comparingLong(CostedPlan::cost))
                    .toList()) {
                if (expected.size() < spec.count()
                        && expected.stream()
                                .allMatch(above -> above.plan().differenceFrom(plan.plan()) >= spec.minDifference())) {
                    expected.add(plan);
                }
            }
            assertThat(pool.ranked()).isEqualTo(expected);
        }
    }

    private static List<Long> costs(PlanPool pool) {
        return pool.ranked().stream().map(CostedPlan::cost).toList();
    }
}

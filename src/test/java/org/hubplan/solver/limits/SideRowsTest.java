package org.hubplan.solver.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

class SideRowsTest {
    /** Each link adds its demand to its concentrator's row, and an opening takes 1 off it. */
    private static final SideLimits LOADS = new SideLimits(List.of(new SideLimit() {
        @Override
        public long bound() {
            return 5;
        }

        @Override
        public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
            terms.add(concentrator, demand);
        }

        @Override
        public void addOpeningTerms(int concentrator, Terms terms) {
            terms.add(concentrator, -1);
        }
    }));

    @Test
    void aRowThatNoPlanCanBreakIsLeftOut() {
        SideRows.Builder builder = new SideRows.Builder(LOADS);
        builder.addLink(0, 0, 2);
        builder.addLink(0, 1, 3);
        builder.addLink(1, 0, 3);
        builder.addLink(1, 1, 4);
        builder.addOpening(0, false);
        builder.addOpening(1, false);

        SideRows rows = builder.build(LOADS::bound);

        assertThat(rows.key).containsExactly(1);
        assertThat(IntStream.range(0, 6).mapToObj(column -> rows.priceOf(column, new double[] {9, 10}, 1)))
                .containsExactly(0.0, 30.0, 0.0, 40.0, 0.0, -10.0);
        assertThat(rows.fits(1, new long[] {3})).isTrue();
        assertThat(rows.fits(3, new long[] {3})).isFalse();
        assertThat(new RowPrices(rows, new double[] {9, 2.5}, 1).after(new double[] {7, 8}, 1, rows))
                .containsExactly(7, 2.5);
    }

    @Test
    void activityFollowsLinksAndACopyGoesItsOwnWay() {
        RowActivity activity = new RowActivity(LOADS);
        activity.countLink(0, 3, 6, 1);
        RowActivity copy = new RowActivity(activity);

        activity.countOpening(3, 1);

        assertThat(List.of(activity.slack(3), activity.slack(2), copy.slack(3))).containsExactly(0L, 5L, -1L);
        assertThat(List.of(activity.brokenRows(), copy.brokenRows())).containsExactly(0, 1);
    }

    @Test
    void theMatrixAndTheRunningSumsAgreeAfterAnyMoves() {
        SplittableRandom random = new SplittableRandom(1);
        Assignments.problems(150)
                .filter(problem -> !problem.sideLimits().isEmpty())
                .forEach(problem -> {
                    LinkGraph graph = Assignments.allLinks(problem);
                    WorkingPlan plan = new WorkingPlan(problem);
                    Stream.generate(() -> Assignments.any(graph, random))
                            .limit(20)
                            .filter(Objects::nonNull)
                            .forEach(links -> {
                                Arrays.stream(links).forEach(link -> plan.move(graph, link));
                                assertThat(plan.brokenRows() == 0)
                                        .as(Assignments.name(problem))
                                        .isEqualTo(graph.keepsRows(links));
                            });
                });
    }

    @Test
    void aRowMapHoldsWhatAHashMapDoes() {
        SplittableRandom random = new SplittableRandom(2);
        RowMap map = new RowMap();
        Map<Long, Long> expected = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            long key = random.nextLong(4) << Terms.ROW_BITS | random.nextLong(1 + step / 20);
            long change = random.nextBoolean() ? -map.get(key) : random.nextLong(-3, 4);
            assertThat(map.add(key, change)).isEqualTo(expected.merge(key, change, Long::sum));
        }
        RowMap copy = new RowMap(map);
        expected.keySet().forEach(key -> map.add(key, 1));
        expected.forEach((key, value) -> assertThat(copy.get(key)).isEqualTo(value));
    }
}

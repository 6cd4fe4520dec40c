package org.hubplan.model.waves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

class WavesTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 150);
    private static final Position HERE = new Position.Planar(0, 0);

    /** Terminals T0.. on concentrators C0.. by their indices. */
    private record Case(int[] demand, int[] capacity, int[] from, int[] to) {
        Network network() {
            return new Network(
                    "waves",
                    null,
                    IntStream.range(0, demand.length)
                            .mapToObj(each -> Terminal.of("T" + each, HERE, (double) demand[each])
                                    .withCurrent("C" + from[each]))
                            .toList(),
                    IntStream.range(0, capacity.length)
                            .mapToObj(each -> Concentrator.of("C" + each, HERE, capacity[each], 0))
                            .toList(),
                    null);
        }

        List<TimedMove> waves() {
            return Waves.of(Scenario.of(network()), new Plan(to));
        }

        int[] loads(int[] at) {
            int[] loads = new int[capacity.length];
            IntStream.range(0, at.length)
                    .filter(each -> at[each] >= 0)
                    .forEach(each -> loads[at[each]] += demand[each]);
            return loads;
        }

        /** In the worst order, all arrive before any leaves. */
        boolean isSafe(int[] before, int[] after) {
            int[] worst = loads(before);
            int[] today = loads(from);
            IntStream.range(0, after.length)
                    .filter(each -> after[each] != before[each] && after[each] >= 0)
                    .forEach(each -> worst[after[each]] += demand[each]);
            return IntStream.range(0, worst.length)
                    .allMatch(site -> worst[site] <= Math.max(capacity[site], today[site]));
        }
    }

    @Test
    void aMoveWaitsForTheRoomThatAnotherFrees() {
        assertThat(new Case(new int[] {8, 8}, new int[] {10, 10, 10}, new int[] {0, 1}, new int[] {1, 2}).waves())
                .containsExactly(
                        new TimedMove("T1", "C1", "C2", 1, 1, null, false),
                        new TimedMove("T0", "C0", "C1", 2, 2, null, false));
    }

    @Test
    void fullSitesSwapByWayOfAThird() {
        List<TimedMove> moves =
                new Case(new int[] {8, 8}, new int[] {10, 10, 8}, new int[] {0, 1}, new int[] {1, 0}).waves();

        assertThat(moves).extracting(TimedMove::via).containsExactlyInAnyOrder("C2", null);
        assertThat(moves).extracting(TimedMove::wave).containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void withoutAThirdSiteOneNeedsAnOutage() {
        Case swap = new Case(new int[] {8, 8}, new int[] {10, 10, 8}, new int[] {0, 1}, new int[] {1, 0});
        Scenario closed = new Scenario(swap.network(), Rules.NONE.with(Rule.CLOSED, List.of("C2")));

        assertThat(Waves.of(closed, new Plan(swap.to)))
                .extracting(TimedMove::outage)
                .containsExactlyInAnyOrder(true, false);
    }

    @Test
    void portsCountLikeTheMainDemand() {
        Network plain =
                new Case(new int[] {1, 1}, new int[] {10, 10, 10}, new int[] {0, 1}, new int[] {1, 2}).network();
        Network network = plain.withSites(
                plain.terminals().stream()
                        .map(each -> each.withDemands(Map.of("ports", 2.0)))
                        .toList(),
                plain.concentrators().stream()
                        .map(each -> each.toBuilder()
                                .capacities(Map.of("ports", 3.0))
                                .build())
                        .toList(),
                null);

        assertThat(Waves.of(Scenario.of(network), new Plan(new int[] {1, 2})))
                .extracting(TimedMove::wave)
                .containsExactly(1, 2);
    }

    @Test
    void areSafeAndAsFewAsBruteForceFinds() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Case drawn = draw(new SplittableRandom(seed), 5, 3 + seed % 2);
            List<TimedMove> moves = drawn.waves();

            int waves = assertSafe(drawn, moves);
            int direct = fewestWaves(drawn, false);
            if (direct >= 0) {
                assertThat(moves).as("seed %d", seed).allMatch(move -> move.via() == null && !move.outage());
                assertThat(waves).as("seed %d", seed).isEqualTo(direct);
            } else {
                assertThat(moves.stream().anyMatch(TimedMove::outage))
                        .as("seed %d", seed)
                        .isEqualTo(fewestWaves(drawn, true) < 0);
            }
        }
    }

    @Test
    void areSafeWhereThousandsMoveBetweenFullSites() {
        Case drawn = draw(new SplittableRandom(1), 3000, 600);

        assertThat(assertSafe(drawn, drawn.waves())).isLessThan(60);
    }

    /** Capacities just hold the plan, and today's homing may overload them. */
    private static Case draw(SplittableRandom random, int terminals, int sites) {
        Case drawn = new Case(
                random.ints(terminals, 1, 10).toArray(),
                new int[sites],
                random.ints(terminals, 0, sites).toArray(),
                random.ints(terminals, 0, sites).toArray());
        int[] loads = drawn.loads(drawn.to);
        Arrays.setAll(drawn.capacity, site -> loads[site] + random.nextInt(4));
        return drawn;
    }

    private static int assertSafe(Case drawn, List<TimedMove> moves) {
        int waves = moves.stream().mapToInt(TimedMove::wave).max().orElse(0);
        int[] at = drawn.from;
        for (int wave = 1; wave <= waves; wave++) {
            int[] next = at.clone();
            for (TimedMove move : moves) {
                int terminal = index(move.terminal());
                assertThat(move.leavingWave() < move.wave()).isEqualTo(move.via() != null || move.outage());
                if (move.wave() == wave) {
                    next[terminal] = index(move.to());
                } else if (move.leavingWave() == wave) {
                    next[terminal] = move.outage() ? -1 : index(move.via());
                }
            }
            assertThat(next).isNotEqualTo(at);
            assertThat(drawn.isSafe(at, next)).as("wave %d", wave).isTrue();
            at = next;
        }
        assertThat(at).isEqualTo(drawn.to);
        return waves;
    }

    /** Breadth first over where each terminal is; -1 if the plan is out of reach. Each may stop over once. */
    private static int fewestWaves(Case drawn, boolean detours) {
        List<int[]> reached = List.of(drawn.from);
        Set<String> seen = new HashSet<>();
        for (int waves = 0; !reached.isEmpty(); waves++) {
            List<int[]> next = new ArrayList<>();
            for (int[] at : reached) {
                if (Arrays.equals(at, drawn.to)) {
                    return waves;
                }
                extend(drawn, detours, at, at.clone(), 0, next);
            }
            reached = next.stream().filter(at -> seen.add(Arrays.toString(at))).toList();
        }
        return -1;
    }

    private static void extend(Case drawn, boolean detours, int[] at, int[] after, int terminal, List<int[]> next) {
        if (terminal == at.length) {
            next.add(after.clone());
            return;
        }
        boolean mayStopOver = detours && at[terminal] == drawn.from[terminal] && at[terminal] != drawn.to[terminal];
        for (int site = 0; site < drawn.capacity.length; site++) {
            after[terminal] = site;
            if ((site == at[terminal] || site == drawn.to[terminal] || mayStopOver) && drawn.isSafe(at, after)) {
                extend(drawn, detours, at, after, terminal + 1, next);
            }
        }
        after[terminal] = at[terminal];
    }

    private static int index(String id) {
        return Integer.parseInt(id.substring(1));
    }
}

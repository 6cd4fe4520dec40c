package org.hubplan.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

/** The tree alone, with no heuristic to cover for it, against dynamic programming over sets of terminals. */
class TreeTest {
    private static final long NO_PLAN = 1_000_000_000;
    private static final int TERMINALS = 11;

    @Test
    void findsTheOptimumWithALooseAndWithAnExactCutoff() {
        for (int seed = 0; seed < 200; seed++) {
            LinkGraph graph = randomGraph(new Random(31L * seed + 7));
            long optimum = optimum(graph);

            assertThat(search(graph, 100_000)).as("seed %d", seed).isEqualTo(optimum);
            assertThat(search(graph, Math.min(100_000, optimum)))
                    .as("seed %d", seed)
                    .isEqualTo(optimum);
        }
    }

    private static long search(LinkGraph graph, long cutoff) {
        RankGoal goal = RankGoal.nextRank(graph, null, cutoff, 1, List.of());
        TreeNode root = TreeNode.root(new Domain(graph), new double[TERMINALS], 0, 500);
        BranchHistory history = new BranchHistory(TERMINALS + graph.concentrators);
        List<TreeNode> open = new Tree(graph, history, Tree.DEEPEST, List.of(root))
                .search(goal, Long.MAX_VALUE, new Effort(() -> false));
        assertThat(open).isEmpty();
        return goal.plans().isEmpty() ? NO_PLAN : goal.cutoff() + 1;
    }

    /** Tight capacities, and costs that fall as demands rise, leave a gap that only branching closes. */
    private static LinkGraph randomGraph(Random random) {
        int concentrators = 3 + random.nextInt(3);
        long unit = List.of(1L, 9L, 1_000_003L).get(random.nextInt(3));
        boolean opening = random.nextBoolean();
        long[] capacity = new long[concentrators];
        long[] openingCost = new long[concentrators];
        Arrays.setAll(capacity, site -> unit * (40 + random.nextInt(opening ? 80 : 25)) / concentrators);
        Arrays.setAll(openingCost, site -> opening ? random.nextInt(150) : 0);
        LinkGraph.Builder builder = new LinkGraph.Builder(capacity, openingCost);
        for (int terminal = 0; terminal < TERMINALS; terminal++) {
            for (int concentrator = 0; concentrator < concentrators; concentrator++) {
                long demand = unit + random.nextLong(10 * unit);
                if (random.nextInt(10) > 0) {
                    builder.addLink(concentrator, 110 - 10 * demand / unit + random.nextInt(20), demand);
                }
            }
            builder.endTerminal();
        }
        return builder.build();
    }

    private static long optimum(LinkGraph graph) {
        long[] best = new long[1 << TERMINALS];
        Arrays.fill(best, 1, best.length, NO_PLAN);
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            long[] alone = costsOfServing(graph, concentrator);
            for (int set = best.length - 1; set > 0; set--) {
                for (int part = set; part > 0; part = (part - 1) & set) {
                    best[set] = Math.min(best[set], best[set ^ part] + alone[part]);
                }
            }
        }
        return best[best.length - 1];
    }

    private static long[] costsOfServing(LinkGraph graph, int concentrator) {
        long[] cost = new long[1 << TERMINALS];
        long[] load = new long[cost.length];
        cost[0] = graph.openingCost[concentrator];
        for (int set = 1; set < cost.length; set++) {
            int link = graph.find(Integer.numberOfTrailingZeros(set), concentrator);
            load[set] = load[set & (set - 1)] + (link < 0 ? 0 : graph.demand[link]);
            boolean fits = link >= 0 && load[set] <= graph.capacity[concentrator];
            cost[set] = fits ? cost[set & (set - 1)] + graph.cost[link] : NO_PLAN;
        }
        return cost;
    }
}

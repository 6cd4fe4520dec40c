package org.hubplan.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

class FlowTest {
    @Test
    void balancingEndsOnTheOptimumOrOnTrappedConcentrators() {
        SplittableRandom random = new SplittableRandom(1);
        int trappedCases = 0;
        for (int trial = 0; trial < 200; trial++) {
            LinkGraph.Builder builder =
                    new LinkGraph.Builder(random.longs(4, 0, 5).toArray(), new long[4]);
            for (int terminal = 0; terminal < 6; terminal++) {
                random.ints(3, 0, 4).distinct().forEach(site -> builder.addLink(site, random.nextInt(20), 1));
                builder.endTerminal();
            }
            LinkGraph graph = builder.build();
            int[] home = new int[graph.terminals];
            Balancing balancing = new Balancing(graph, random.longs(4, 0, 15).toArray(), home, Assignments.effort());

            boolean[] trapped = balancing.pushOverloads();

            long cost = Assignments.NO_PLAN;
            if (IntStream.range(0, 4).anyMatch(site -> trapped[site])) {
                trappedCases++;
            } else {
                balancing.fillPricedRoom();
                int[] links = IntStream.range(0, home.length)
                        .map(terminal -> graph.find(terminal, home[terminal]))
                        .toArray();
                assertThat(Assignments.fits(graph, links)).isTrue();
                cost = Assignments.cost(graph, links);
            }
            assertThat(cost).as("trial %d", trial).isEqualTo(Assignments.optimum(graph));
        }
        assertThat(trappedCases).isBetween(20, 180);
    }

    /** More concentrators than a round has links, so that the optimum needs links to be added. */
    @Test
    void alternatingChainsEndOnTheOptimumOverAllLinks() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 20; trial++) {
            AssignmentProblem problem = crowded(random, 30, 1);
            LinkPicker picker = new LinkPicker(problem);
            double[] rough = random.doubles(problem.concentrators(), 0, 20).toArray();
            LinkGraph all = picker.all(Assignments.effort());
            int[] optimum = new int[problem.terminals()];
            Balancing whole = new Balancing(all, new long[all.concentrators], optimum, Assignments.effort());
            whole.pushOverloads();

            int[] home = new AlternatingChains(problem, picker, rough)
                    .solve(picker.cheapest(rough, 1, null, Assignments.effort()), Assignments.effort());

            assertThat(AlternatingChains.solves(problem)).isTrue();
            assertThat(problem.feasiblePart(home)).isEqualTo(home);
            assertThat(problem.planCost(home)).isEqualTo(problem.planCost(optimum));
        }
    }

    /** The terminals stand in one corner, and each pair of them just fills a concentrator. */
    private static AssignmentProblem crowded(SplittableRandom random, int count, int mostDemand) {
        List<Terminal> terminals = IntStream.range(0, count)
                .mapToObj(index -> Terminal.of(
                        "T" + index,
                        new Position.Planar(random.nextInt(40), random.nextInt(40)),
                        1.0 + random.nextInt(mostDemand)))
                .toList();
        List<Concentrator> concentrators = IntStream.range(0, count / 2)
                .mapToObj(index -> Concentrator.of(
                        "C" + index,
                        new Position.Planar(random.nextInt(100), random.nextInt(100)),
                        terminals.get(2 * index).demand()
                                + terminals.get(2 * index + 1).demand(),
                        0))
                .toList();
        return new AssignmentProblem(
                Scenario.of(new Network("crowded", Metric.EUCLIDEAN_ROUNDED, terminals, concentrators, null)));
    }
}

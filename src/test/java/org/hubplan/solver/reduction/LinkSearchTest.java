package org.hubplan.solver.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.solver.problem.AssignmentProblem;
import org.junit.jupiter.api.Test;

class LinkSearchTest {
    /** Groups of distant terminals, sizes that differ in load cost, and links weighted by demand, on both metrics. */
    @Test
    void findsWhatALookAtEveryLinkFinds() {
        for (int seed = 0; seed < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AssignmentProblem problem = new AssignmentProblem(scenario(random, seed % 2 == 0));
            double[] price = random.doubles(problem.concentrators(), 0, 1e7).toArray();
            LinkSearch search = problem.newLinkSearch();
            IntStream.range(0, price.length).forEach(site -> search.setPrice(site, price[site]));
            for (int each = 0; each < problem.terminals(); each++) {
                int terminal = each;
                double[] expected = IntStream.range(0, price.length)
                        .filter(site -> problem.cost(terminal, site) != ReducedScenario.NO_LINK)
                        .mapToDouble(
                                site -> problem.cost(terminal, site) + price[site] * problem.demand(terminal, site))
                        .sorted()
                        .limit(3)
                        .toArray();

                assertThat(IntStream.range(0, search.cheapest(terminal, 3))
                                .mapToDouble(search::value)
                                .toArray())
                        .as("seed %d", seed)
                        .containsExactly(expected);
            }
        }
    }

    private static Scenario scenario(SplittableRandom random, boolean geographic) {
        Supplier<Position> place = () -> geographic
                ? new Position.Geographic(random.nextDouble(47, 54), random.nextDouble(6, 15))
                : new Position.Planar(random.nextInt(700), random.nextInt(700));
        List<Terminal> terminals = IntStream.range(0, 12)
                .mapToObj(index -> Terminal.of("T" + index, place.get(), 1.0 + random.nextInt(4)))
                .toList();
        List<Size> sizes = List.of(
                Size.of("small", 20, 5).withLoadCost(9.0),
                Size.of("large", 40, 8).withLoadCost(2.0));
        List<Concentrator> sites = IntStream.range(0, 60)
                .mapToObj(index -> Concentrator.of("C" + index, place.get(), 40, 0).toBuilder()
                        .sizes(sizes)
                        .build())
                .toList();
        Rules rules = Rules.NONE
                .with(Rule.TOGETHER, List.of(List.of("T0", "T1"), List.of("T2", "T3", "T4")))
                .with(Rule.WEIGHT_BY_DEMAND, random.nextBoolean())
                .with(Rule.MAX_LINK_COST, 550.0);
        return new Scenario(new Network("groups", null, terminals, sites, null), rules);
    }
}

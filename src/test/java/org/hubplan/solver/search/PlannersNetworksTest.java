package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Shapes of network on which the paper's methods fail, judged after a fixed amount of work. */
@Execution(ExecutionMode.CONCURRENT)
class PlannersNetworksTest {
    @Test
    void choosesAmongManySitesWithAFullCloseList() {
        SplittableRandom random = new SplittableRandom(1);
        List<Terminal> terminals = IntStream.range(0, 600)
                .mapToObj(index -> Terminal.of("T" + index, inTown(random), 1.0))
                .toList();
        List<Concentrator> sites = IntStream.range(0, 150)
                .mapToObj(index -> Concentrator.of("C" + index, inTown(random), 1e6, 1000 + random.nextInt(500)))
                .toList();

        Result result = solve(new Network("towns", null, terminals, sites, null), 10, 70);

        assertThat(result.summary().gapPercent()).isLessThan(1);
        assertThat(result.alternatives().stream().map(plan -> plan.figures().extraPercent()))
                .hasSize(10)
                .allMatch(extra -> extra < 2);
    }

    @Test
    void provesASmallGapWithTwoTerminalsToANearlyFullConcentrator() {
        Summary summary = solve(NetworkGenerator.generate(1000, 7, 2, 1), 1, 90).summary();

        assertThat(summary.gapPercent()).isLessThan(5);
    }

    @Test
    void aHugeStandInCostDoesNotHideTheRest() {
        Network near = NetworkGenerator.generate(150, 48, 8, 1);
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < 150; terminal++) {
            for (int site = 0; site < near.concentrators().size(); site++) {
                double cost = near.linkCost(terminal, site);
                links.add(terminal, site, terminal == 0 || cost > 70 ? 1e9 : cost, null);
            }
        }

        Summary summary = solve(
                        new Network("stand-ins", null, near.terminals(), near.concentrators(), links.build(150)), 1, 60)
                .summary();

        double realCost = summary.cost().doubleValue() - 1e9;
        assertThat(summary.cost().subtract(summary.lowerBound()).doubleValue()).isLessThan(0.01 * realCost);
        assertThat(realCost).isLessThan(150 * 70);
    }

    private static Result solve(Network network, int count, long work) {
        SolverSettings settings =
                SolverSettings.builder().threads(2).workLimit(work).build();
        return Solver.solve(new SolveRequest(
                Scenario.of(network), settings, new AlternativesSettings(count, null, null, null, null)));
    }

    private static Position inTown(SplittableRandom random) {
        int town = random.nextInt(4);
        double radius = 40.0 * (1 + town);
        return new Position.Planar(300 * town + radius * random.nextGaussian(), radius * random.nextGaussian());
    }
}

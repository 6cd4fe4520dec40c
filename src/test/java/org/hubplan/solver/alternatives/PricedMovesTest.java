package org.hubplan.solver.alternatives;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

class PricedMovesTest {
    /** A link to the new site is free, so k moves save the k longest links. */
    @Test
    void tracesAKnownCurveFromEndToEnd() {
        SplittableRandom random = new SplittableRandom(1);
        int[] length =
                IntStream.generate(() -> 1 + random.nextInt(1000)).limit(600).toArray();
        List<Terminal> terminals = IntStream.range(0, length.length)
                .mapToObj(
                        index -> Terminal.of("T" + index, null, 1.0 + index % 3).withCurrent("old"))
                .toList();
        List<Concentrator> sites =
                List.of(Concentrator.of("old", null, 5000, 0), Concentrator.of("new", null, 5000, 0));
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < length.length; terminal++) {
            links.add(terminal, 0, length[terminal], null);
            links.add(terminal, 1, 0, null);
        }
        Scenario scenario = Scenario.of(new Network("two", null, terminals, sites, links.build(length.length)));

        List<Alternative> curve = Solver.solve(new SolveRequest(
                        scenario,
                        SolverSettings.builder().threads(2).workLimit(400L).build(),
                        new AlternativesSettings(10, null, null, Figure.MOVES, null)))
                .alternatives();

        assertThat(curve.stream().map(plan -> plan.figures().moves()))
                .hasSize(10)
                .startsWith(600)
                .endsWith(0);
        assertThat(curve)
                .allSatisfy(plan -> assertThat(plan.figures().cost().intValueExact())
                        .isEqualTo(IntStream.of(length)
                                .sorted()
                                .limit(600 - plan.figures().moves())
                                .sum()));
    }
}

package org.hubplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

class NearerHomesTest {
    private static final Rules FULL_BACKUP = Rules.NONE.with(Rule.BACKUP, new Rules.Backup(null, null));

    @Test
    void theNearerOfTwoIsTheHomeAndTheRanksStillDiffer() {
        Random random = new Random(1);
        double[][] costs = IntStream.range(0, 30)
                .mapToObj(terminal -> random.ints(4, 1, 1000).asDoubleStream().toArray())
                .toArray(double[][]::new);
        Network network =
                Networks.listed(random.ints(30, 1, 4).asDoubleStream().toArray(), Networks.of(35, 35, 35, 35), costs);

        List<Alternative> ranks = solve(network, FULL_BACKUP).alternatives();

        Plan best = ranks.get(0).plan();
        assertThat(IntStream.range(0, 30))
                .allMatch(site -> costs[site][best.concentratorOf(site)] <= costs[site][best.backupOf(site)]);
        assertThat(ranks).hasSize(3);
        assertThat(ranks.subList(1, 3)).allMatch(rank -> rank.plan().differsFrom(best, 2));
    }

    @Test
    void aPinnedTerminalAndOneThatIsThereTodayStayOnTheFarther() {
        double[] costs = Networks.of(1, 5);
        Network network = Networks.listed(Networks.of(1, 1, 1), Networks.of(3, 3), costs, costs, costs)
                .withCurrent(Networks.plan(Network.NONE, 1, Network.NONE));

        Result result = solve(network, FULL_BACKUP.with(Rule.PINNED, Map.of("T1", "C2")));

        assertThat(result.alternatives().get(0).plan().toArray()).containsExactly(1, 1, 0);
        assertThat(result.summary().outcome()).isEqualTo(Outcome.OPTIMAL);
    }

    private static Result solve(Network network, Rules rules) {
        SolverSettings settings =
                SolverSettings.builder().threads(1).workLimit(60L).build();
        return Solver.solve(new SolveRequest(
                new Scenario(network, rules), settings, new AlternativesSettings(3, 2, null, null, null)));
    }
}

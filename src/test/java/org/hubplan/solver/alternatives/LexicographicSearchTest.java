package org.hubplan.solver.alternatives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.X;
import static org.hubplan.model.Networks.of;

import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

class LexicographicSearchTest {
    private static final Rules ALLOWED = Rules.NONE.with(Rule.ALLOW_UNSERVED, true);

    @Test
    void whereNoCapacityBindsTheFirstStepServesAllWhoHaveALink() {
        Network network = Networks.withConcentrators(
                NetworkGenerator.generate(2000, 200, 0, 1),
                site -> site.toBuilder().capacity(1e9).build());
        Rules near = Rules.NONE.with(Rule.MAX_LINK_COST, 60.0);

        Figures found = solve(network, near.with(Rule.ALLOW_UNSERVED, true), 1, 1)
                .alternatives()
                .get(0)
                .figures();
        Figures priced = solve(network, near.with(Rule.UNSERVED_PENALTY, 1000.0), 1, 5)
                .alternatives()
                .get(0)
                .figures();

        assertThat(found.unservedDemand()).isPositive().isEqualByComparingTo(priced.unservedDemand());
        assertThat(found.cost())
                .isEqualByComparingTo(
                        priced.cost().subtract(priced.unservedDemand().movePointRight(3)));
    }

    @Test
    void aTerminalWithoutDemandIsServedIfItHasALink() {
        Result result = solve(Networks.listed(of(1, 0, 1, 0), of(5), of(10), of(20), of(X), of(X)), ALLOWED, 1, 200);

        assertThat(result.summary().outcome()).isEqualTo(Outcome.OPTIMAL);
        assertThat(result.alternatives().get(0).plan().toArray()).containsExactly(0, 0, Network.NONE, Network.NONE);
    }

    @Test
    void oneThatWouldTakeAnothersPlaceIsLeftOut() {
        Result result =
                solve(Networks.listed(of(1, 0), of(5), of(10), of(20)), ALLOWED.with(Rule.MAX_TERMINALS, 1), 1, 200);

        assertThat(result.alternatives().get(0).plan().toArray()).containsExactly(0, Network.NONE);
    }

    @Test
    void anEarlyPlanThatServesNobodyIsNoAlternative() {
        Network fresh = NetworkGenerator.generate(200, 24, 5, 1);
        List<Terminal> homed = IntStream.range(0, 200)
                .mapToObj(index -> fresh.terminals()
                        .get(index)
                        .withCurrent(fresh.concentrators().get(index % 25).id()))
                .toList();
        Network network = fresh.withSites(homed, fresh.concentrators(), null);

        for (long work : new long[] {25, 40, 60}) {
            assertThat(solve(network, ALLOWED.with(Rule.MAX_MOVES, 5), 3, work).alternatives())
                    .isNotEmpty()
                    .allMatch(plan -> plan.figures().concentratorsUsed() > 0);
        }
    }

    private static Result solve(Network network, Rules rules, int count, long work) {
        SolverSettings settings =
                SolverSettings.builder().threads(1).workLimit(work).build();
        return Solver.solve(new SolveRequest(
                new Scenario(network, rules),
                settings,
                new AlternativesSettings(count, null, null, null, null),
                List.of()));
    }
}

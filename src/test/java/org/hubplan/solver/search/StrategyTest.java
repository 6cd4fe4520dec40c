package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.junit.jupiter.api.Test;

class StrategyTest {
    @Test
    void aPlainNetworkIsAnnealedOnlyOnceItIsLarge() {
        Strategy small = of(NetworkGenerator.generate(100, 12, 7, 1), Rules.NONE);
        Strategy large = of(NetworkGenerator.generate(1000, 12, 7, 1), Rules.NONE);

        assertThat(small).isEqualTo(new Strategy(false, 0, 0, 0, 1, Strategy.Births.POPULATION, Strategy.Special.NONE));
        assertThat(large.firstAnnealings()).isEqualTo(1);
        assertThat(large.districts()).isPositive();
        assertThat(large.isOnePlanAtATime()).isTrue();
    }

    @Test
    void annealingLeadsUnderSideLimitsAndOpeningCosts() {
        Network network = NetworkGenerator.generate(100, 12, 7, 1);

        assertThat(of(network, Rules.NONE.with(Rule.MAX_TERMINALS, 5)).annealingLeads())
                .isTrue();
        assertThat(of(Networks.withOpeningCost(network, 50), Rules.NONE).annealingLeads())
                .isTrue();
    }

    @Test
    void eachSpecialMethodNeedsItsShapeOfDemands() {
        Network tiny = NetworkGenerator.generate(1000, 7, 2, 1);

        assertThat(of(Networks.packing(Networks.of(2, 2, 2), 4, 4), Rules.NONE).special())
                .isEqualTo(Strategy.Special.MIN_COST_FLOW);
        assertThat(of(Networks.packing(Networks.of(41, 58, 99), 99, 99), Rules.NONE)
                        .special())
                .isEqualTo(Strategy.Special.BIN_COMPLETION);
        assertThat(of(tiny, Rules.NONE).special()).isEqualTo(Strategy.Special.SMOOTHING);
        assertThat(of(tiny, Rules.NONE.with(Rule.MAX_TERMINALS, 3)).special()).isEqualTo(Strategy.Special.NONE);
    }

    private static Strategy of(Network network, Rules rules) {
        return Strategy.of(new AssignmentProblem(new Scenario(network, rules)));
    }
}

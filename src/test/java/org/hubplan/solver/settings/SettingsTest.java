package org.hubplan.solver.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void aRequestOverridesAConfigFieldByField() {
        SolverSettings config = SolverSettings.builder()
                .algorithm(Algorithm.GA)
                .seed(5L)
                .population(30)
                .build();

        SolverSettings settings =
                config.overriddenBy(SolverSettings.builder().seed(9L).build()).resolved();

        assertThat(settings.seed()).isEqualTo(9);
        assertThat(settings.population()).isEqualTo(30);
        assertThat(List.<Object>of(settings.encoding(), settings.crossover(), settings.mutation()))
                .containsExactly(Encoding.LC2, Crossover.CYCLE, Mutation.ADAPTIVE);
    }

    @Test
    void theDefaultIsHybridForTenSeconds() {
        assertThat(SolverSettings.NONE.resolved().algorithm()).isEqualTo(Algorithm.HYBRID);
        assertThat(SolverSettings.NONE.resolved().timeLimitSeconds()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "100, 5", "101, 6", "100000, 50"})
    void plansDifferInATwentiethOfTheTerminalsByDefault(int terminals, int minDifference) {
        assertThat(AlternativesSettings.NONE.resolved(terminals))
                .isEqualTo(new AlternativesSettings(10, minDifference, null, null, null));
    }

    @Test
    void valuesOutOfRangeAreNamedTogether() {
        assertThatThrownBy(() -> SolverSettings.builder()
                        .timeLimitSeconds(0.0)
                        .alpha(1.5)
                        .population(4)
                        .elites(4)
                        .build())
                .hasMessageContainingAll("solver.timeLimitSeconds", "solver.alpha", "solver.elites");
        assertThatThrownBy(() -> new AlternativesSettings(1001, 0, -1.0, null, null))
                .hasMessageContainingAll(
                        "alternatives.count", "alternatives.minDifference", "alternatives.withinPercent");
    }
}

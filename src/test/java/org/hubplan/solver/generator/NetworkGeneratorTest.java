package org.hubplan.solver.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkGeneratorTest {
    @ParameterizedTest
    @CsvSource({"400, 12, 7, 100", "2000, 96, 14, 1000"})
    void followsTheRecipe(int terminals, double capacity, double slackPercent, double grid) {
        Network network = NetworkGenerator.generate(terminals, capacity, slackPercent, 3);

        double demand =
                network.terminals().stream().mapToDouble(Terminal::demand).sum();
        assertThat(network.concentrators()).hasSize((int) Math.ceil(demand / capacity * (1 + slackPercent / 100)));
        assertThat(network.terminals())
                .hasSize(terminals)
                .map(Terminal::demand)
                .containsOnly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
        assertThat(network.terminals().stream()
                        .mapToDouble(site -> site.position().x())
                        .max()
                        .orElseThrow())
                .isBetween(0.95 * grid, grid);
        assertThat(network.metric()).isEqualTo(Metric.EUCLIDEAN_ROUNDED);
    }

    @Test
    void aSeedFixesTheTerminalsAtEveryCapacity() {
        Network network = NetworkGenerator.generate(100, 12, 7, 1);

        assertThat(NetworkGenerator.generate(100, 12, 7, 1)).isEqualTo(network);
        assertThat(NetworkGenerator.generate(100, 48, 14, 1).terminals()).isEqualTo(network.terminals());
        assertThat(NetworkGenerator.generate(100, 12, 7, 2).terminals()).isNotEqualTo(network.terminals());
    }

    @Test
    void refusesNumbersOutOfRange() {
        assertThatThrownBy(() -> NetworkGenerator.generate(0, 5, -1, 1))
                .hasMessageContainingAll("terminals", "capacity", "slack-percent");
    }
}

package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What a network asks of every run. */
class PricingTest {
    private static final List<Terminal> TERMINALS = List.of(Terminal.of("A", new Position.Planar(0, 0), 1.0));
    private static final List<Concentrator> HUBS = List.of(
            Concentrator.of("H", new Position.Planar(0.1, 0), 5, 9),
            Concentrator.of("G", new Position.Planar(0.3, 0), 5, 9).toBuilder()
                    .required(true)
                    .build());
    private static final Rules PRICED = Rules.NONE.with(Rule.LINK_COST_FACTOR, 1e6);

    @Test
    void bareLengthsNeedAPrice() {
        Network network = new Network("n", null, TERMINALS, HUBS, null).withUnits(Units.NONE.withLink("km"));
        assertThatThrownBy(() -> Pricing.check(network, Rules.NONE))
                .hasMessageContainingAll("one km", "linkCostFactor");
        assertThatCode(() -> Pricing.check(network, PRICED)).doesNotThrowAnyException();
    }

    @Test
    void costsThatAllRoundToZeroAreRefusedUnlessAFactorLiftsThem() {
        LinkTable tiny = new LinkTable.Builder()
                .add(0, 0, 1e-8, null)
                .add(0, 1, 4e-7, null)
                .build(1);
        Network listed = new Network("n", null, TERMINALS, HUBS, tiny);
        assertThatThrownBy(() -> Pricing.check(listed, Rules.NONE)).hasMessageContaining("rounds to 0");
        assertThatCode(() -> Pricing.check(listed, PRICED)).doesNotThrowAnyException();
        Network rounded = new Network("n", Metric.EUCLIDEAN_ROUNDED, TERMINALS, HUBS, null);
        assertThatThrownBy(() -> Pricing.check(rounded, PRICED)).hasMessageContaining("metric euclidean");
    }

    @Test
    void aSiteThatIsMarkedIsRequiredUnlessTheRulesCloseIt() {
        Network network = new Network("n", null, TERMINALS, HUBS, null);
        assertThat(Scenario.of(network).rules().required()).containsExactly("G");
        assertThat(new Scenario(network, Rules.NONE.with(Rule.REQUIRED, List.of("H")))
                        .rules()
                        .required())
                .containsExactlyInAnyOrder("G", "H");
        assertThat(new Scenario(network, Rules.NONE.with(Rule.CLOSED, List.of("G"))).isRequired(1))
                .isFalse();
    }
}

package org.hubplan.model.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Size;
import org.junit.jupiter.api.Test;

class SiteChangeTest {
    @Test
    void eachFieldThatARemedyNamesIsChangedAndNoOther() {
        Concentrator plain = Concentrator.builder("C1")
                .capacity(4)
                .capacities(Map.of("ports", 2.0, "power", 3.0))
                .build();
        assertThat(set(plain, null, "capacity"))
                .isEqualTo(plain.toBuilder().capacity(1).build());
        assertThat(set(plain, null, "minLoad"))
                .isEqualTo(plain.toBuilder().minLoad(1).build());
        assertThat(set(plain, null, "maxTerminals"))
                .isEqualTo(plain.toBuilder().maxTerminals(1).build());
        assertThat(set(plain, null, "capacities.ports").capacities()).isEqualTo(Map.of("ports", 1.0, "power", 3.0));

        Size small = Size.of("S", 2, 5);
        Concentrator sized = Concentrator.builder("C1")
                .sizes(List.of(small, Size.of("L", 8, 9)))
                .build();
        assertThat(set(sized, "L", "capacity").sizes()).containsExactly(small, Size.of("L", 1, 9));
        assertThat(set(sized, "L", "capacities.ports").sizes())
                .containsExactly(small, Size.of("L", 8, 9).withCapacities(Map.of("ports", 1.0)));
    }

    private static Concentrator set(Concentrator site, String size, String field) {
        return new Remedy.SiteChange("C1", size, field, BigDecimal.ZERO, BigDecimal.ONE).appliedTo(site);
    }
}

package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.hubplan.model.InputError;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers in different units are converted or named, and so are costs that cannot be added as they stand. */
class UnitsTest {
    private static Upload demands(String heading, String first, String second, String capacity) {
        return new Upload()
                .with("terminals", "x,y,%s\n0,0,%s\n0,0,%s\n".formatted(heading, first, second))
                .with("concentrators", "x,y,%s\n0,5,2000\n".formatted(capacity));
    }

    private static Upload costs(String opening, String link) {
        return new Upload()
                .with("terminals", "id,demand\nA,400\nB,3000\n")
                .with("concentrators", "id,capacity,%s\nH,9000,500\n".formatted(opening))
                .with("links", "terminal,hub,%s\nA,H,70\nB,H,60\n".formatted(link));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demand           | 400 Mbit/s | 1.5 Gbit/s | capacity
            demand,unit      | 400,Mbps   | 1.5,Gbps   | capacity
            demand (Mbit/s)  | 400        | 1.5 Gbit/s | capacity
            demand_gbps      | 0.4        | 1.5        | capacity (Mbit/s)
            demand (MB/s)    | 50         | 187.5      | capacity (Mb/s)
            demand,demand_uom | 0.4,t     | 1500,kg    | capacity_kg
            """)
    void knownUnitsAreConverted(String heading, String first, String second, String capacity) {
        Upload upload = demands(heading, first, second, capacity);
        assertThat(upload.network().terminals()).extracting(Terminal::demand).containsExactly(400.0, 1500.0);
        assertThat(upload.warnings()).contains("were converted to");
    }

    @Test
    void otherUnitsAreNamed() {
        assertThat(demands("demand,unit", "4,pallets", "9,boxes", "capacity").error())
                .contains("row 3", "\"boxes\"", "\"pallets\"", "--assume one-unit");
        assertThat(demands("demand (kW)", "4", "9", "capacity (kVA)").error()).contains("--assume one-unit");
        assertThat(demands("demand (peak)", "4", "9", "capacity (2027)").warnings())
                .isEmpty();
        assertThat(demands("demand", "4", "9 kW", "capacity").error()).contains("row 3", "one unit");
        assertThat(demands("demand", "4", "5k", "capacity").error()).contains("must be a number");
    }

    @Test
    void moneyBesideBareDistancesNamesTheRule() {
        assertThat(costs("fixed cost", "distance (km)").network().units().link())
                .isEqualTo("km");
        assertThat(costs("fixed cost", "travel time").network().units().link()).isEqualTo("unit of time");
        assertThat(costs("fixed cost (k€)", "cost (€)").network().units().link())
                .isEqualTo("€");
        assertThat(costs("fixed cost", "km").warnings()).contains("linkCostFactor");
        assertThat(costs("openingCost", "km").network().units().link()).isNull();
        assertThat(costs("openingCost", "km")
                        .with("concentrators", "id,capacity,openingCost\nH,9000,250000\n")
                        .network()
                        .units()
                        .link())
                .isNotNull();
        assertThat(costs("fixed cost (km)", "distance (km)").warnings()).isEmpty();
        assertThat(costs("fixed cost (€)", "cost (EUR)").warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cost per unit", "unit_cost", "cost ($/t)"})
    void aCostPerUnitOfDemandNamesTheRule(String heading) {
        assertThat(costs("fixed cost", heading).outcome().report().errors())
                .extracting(InputError::field)
                .contains("rules.weightByDemand");
    }

    @Test
    void costsThatGrowWithTheDemandAreWholeCosts() {
        Upload upload = costs("fixed cost", "cost").with("links", "terminal,hub,shipping cost\nA,H,70\nB,H,600\n");
        assertThat(upload.warnings()).doesNotContain("weightByDemand");
    }

    @Test
    void linksThatAreNothingBesideAnOpeningCostLookPerUnit() {
        Upload upload = costs("fixed cost", "cost").with("links", "terminal,hub,cost\nA,H,0.7\nB,H,0.6\n");
        assertThat(upload.warnings()).contains("next to nothing", "weightByDemand");
    }
}

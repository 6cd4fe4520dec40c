package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseAddressTest {
    @Test
    void withoutAUrlThereIsNoExternalDatabase() {
        assertThat(DatabaseAddress.external(Map.of("HUBPLAN_DB_URL", " ", "HUBPLAN_DB_USER", "ann")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://ann:p%40ss+1@db:5432/plans?sslmode=require",
                "jdbc:postgresql://db:5432/plans?user=ann&sslmode=require&password=p%40ss%2B1"
            })
    void credentialsAreTakenOutOfTheUrl(String url) {
        assertThat(DatabaseAddress.external(Map.of("HUBPLAN_DB_URL", url)))
                .contains(new DatabaseAddress("jdbc:postgresql://db:5432/plans?sslmode=require", "ann", "p@ss+1"));
    }

    @Test
    void theVariablesOutrankTheUrl() {
        assertThat(DatabaseAddress.external(Map.of(
                        "HUBPLAN_DB_URL", "postgresql://ann:old@db/plans",
                        "HUBPLAN_DB_USER", "bo",
                        "HUBPLAN_DB_PASSWORD", "new")))
                .contains(new DatabaseAddress("jdbc:postgresql://db/plans", "bo", "new"));
    }

    @Test
    void aFaultyUrlIsNotRepeatedInTheError() {
        assertThatThrownBy(() -> DatabaseAddress.external(Map.of("HUBPLAN_DB_URL", "mysql://ann:secret@db/plans")))
                .hasMessageContaining("HUBPLAN_DB_URL")
                .hasMessageNotContaining("secret");
    }
}

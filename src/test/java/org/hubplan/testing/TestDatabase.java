package org.hubplan.testing;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;
import org.hubplan.database.Schema;

/** Gives every {@code @QuarkusTest} a migrated PostgreSQL. Quarkus finds it by its annotation. */
@QuarkusTestResource(TestDatabase.class)
public final class TestDatabase implements QuarkusTestResourceLifecycleManager {
    private TestPostgres postgres;

    @Override
    public Map<String, String> start() {
        postgres = new TestPostgres();
        try {
            Schema.migrate(postgres.address());
        } catch (RuntimeException e) {
            stop();
            throw e;
        }
        return postgres.address().serverSettings();
    }

    @Override
    public void stop() {
        if (postgres != null) {
            postgres.close();
            postgres = null;
        }
    }
}

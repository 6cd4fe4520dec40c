package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.testing.TestPostgres.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaAndBackupTest {
    private static final String EVENTS = "select audit_event::text from audit_event order by sequence";
    private static final String VERSIONS = "select version from flyway_schema_history order by installed_rank";
    private static final String GUARDS = """
            select conname from pg_constraint where connamespace = 'public'::regnamespace
            union all select tgrelid::regclass || tgname || tgenabled::text from pg_trigger where not tgisinternal
            order by 1""";

    @TempDir
    static Path folder;

    private static TestPostgres postgres;
    private static Path backup;

    @BeforeAll
    static void backUpADatabaseWithAwkwardText() {
        postgres = new TestPostgres();
        Schema.migrate(postgres.address());
        addEvents(postgres.address());
        backup = folder.resolve("backup.zip");
        Backup.write(postgres.address(), backup);
    }

    @AfterAll
    static void stop() {
        postgres.close();
    }

    @Test
    void nodesThatMigrateAtOnceApplyEachMigrationOnce() {
        DatabaseAddress shared = postgres.newDatabase("shared");

        Stream.generate(() ->
                        CompletableFuture.runAsync(() -> Schema.migrate(shared), task -> new Thread(task).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(query(shared, VERSIONS)).isEqualTo(postgres.query(VERSIONS));
    }

    @Test
    void aNewerSchemaAndItsBackupAreRefused() {
        DatabaseAddress newer = postgres.newDatabase("newer");
        Schema.migrate(newer);
        query(
                newer,
                "insert into flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'x', now(), 1, true)");
        Path file = folder.resolve("newer.zip");
        Backup.write(newer, file);

        assertThatThrownBy(() -> Schema.migrate(newer))
                .hasMessageContainingAll("database has schema version 999", "Use a newer Hubplan");
        assertThatThrownBy(() -> Restore.of(file).into(postgres.newDatabase("older")))
                .hasMessageContaining("backup has schema version 999");
    }

    @Test
    void aPlainOwnerRestoresEveryRowAndGuardButOnlyOnce() throws IOException {
        DatabaseAddress copy = postgres.newDatabase("copy");

        Restore.of(backup).into(copy);

        assertThat(query(copy, EVENTS)).hasSize(500).isEqualTo(postgres.query(EVENTS));
        assertThat(query(copy, GUARDS)).isEqualTo(postgres.query(GUARDS));
        assertThatThrownBy(() -> Restore.of(backup).into(copy)).hasMessageContaining("already holds data");
    }

    @Test
    void aBackupOfAnOlderSchemaIsMigrated() throws IOException {
        DatabaseAddress old = postgres.newDatabase("old");
        Schema.migrateTo(old, MigrationVersion.fromVersion("2"));
        addEvents(old);
        Path file = folder.resolve("old.zip");
        Backup.write(old, file);
        DatabaseAddress upgraded = postgres.newDatabase("upgraded");

        Restore.of(file).into(upgraded);

        assertThat(query(upgraded, EVENTS)).isEqualTo(query(old, EVENTS));
        assertThat(query(upgraded, VERSIONS)).isEqualTo(postgres.query(VERSIONS));
    }

    @Test
    void aDamagedBackupRestoresNothingAndLeavesRoomForAGoodOne() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        DatabaseAddress target = postgres.newDatabase("target");

        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, whole.length / 2))) {
            Path file = Files.write(folder.resolve("damaged.zip"), damaged);
            assertThatThrownBy(() -> Restore.of(file).into(target)).hasMessageContaining("Nothing was restored");
            assertThat(query(target, EVENTS)).isEmpty();
        }

        Restore.of(backup).into(target);
        assertThat(query(target, EVENTS)).hasSize(500);
    }

    private static void addEvents(DatabaseAddress address) {
        query(address, """
                insert into audit_pending (actor, action, subject_id, details)
                select 'Zoë', 'config.created', number, e'tab\\t line\\n\\\\.\\n \\\\N 漢'
                from generate_series(1, 500) number""");
    }
}

package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.testing.TestPostgres.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.flywaydb.core.api.MigrationVersion;
import org.hubplan.cli.HubplanCommand;
import org.hubplan.http.Problems;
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
    void anUpgradeWaitsForTheOldNodesAndShutsThemOutAfterwards() throws SQLException {
        DatabaseAddress old = postgres.newDatabase("running");
        Schema.migrateTo(old, MigrationVersion.fromVersion("11"));
        try (Connection node = old.connect()) {
            Sql.execute(node, "set application_name = 'hubplan';" + PoolSetup.refusalOfSchemaAbove(11));
            assertThatThrownBy(() -> Schema.migrate(old)).hasMessageContaining("Stop all its nodes");
            assertThat(query(old, VERSIONS)).endsWith("11");
            Sql.execute(node, "set application_name = 'psql'");

            Schema.migrate(old);

            assertThatThrownBy(() -> Sql.execute(node, PoolSetup.refusalOfSchemaAbove(11)))
                    .hasMessageContaining("Replace this node")
                    .matches(Problems::isDatabaseAway);
        }
    }

    @Test
    void runsThatWereHiddenFromOlderWorkersAreDueAgain() throws IOException {
        DatabaseAddress old = postgres.newDatabase("hidden");
        Restore.of(Path.of("src/test/resources/releases/1.1.0/backup.zip")).into(old);

        assertThat(query(old, "select due_at is not distinct from not_before from run where state = 'queued'"))
                .isNotEmpty()
                .containsOnly("t");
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
            assertThatThrownBy(() -> Restore.of(file).into(target)).hasMessageContaining("it is damaged");
            assertThat(query(target, "select 1 from pg_tables where schemaname = 'public'"))
                    .isEmpty();
        }

        Restore.of(backup).into(target);
        assertThat(query(target, EVENTS)).hasSize(500);
    }

    @Test
    void aBackupThatIsCutAnywhereIsBadInputAndStartsNoDatabase() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        int directory = new String(whole, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        Path file = folder.resolve("cut.zip");

        for (int length = 0; length < directory; length += 97) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Restore.of(file))
                    .isInstanceOf(ZipException.class)
                    .hasMessageStartingWith("it is damaged");
        }
        StringWriter printed = new StringWriter();
        Path unused = folder.resolve("unused");
        assertThat(HubplanCommand.commandLine()
                        .setErr(new PrintWriter(printed))
                        .execute("restore", file.toString(), "--data-dir", unused.toString()))
                .isEqualTo(2);
        assertThat(printed.toString()).contains("cut.zip", "it is damaged", "use another backup");
        assertThat(unused).doesNotExist();
    }

    @Test
    void rowsThatWereChangedAndPackedAgainAreDamageTooAndNoneStays() throws IOException {
        Path file = folder.resolve("repacked.zip");
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(backup));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                in.transferTo(out);
                out.write(
                        (entry.getName().equals("tables/run.tsv") ? "no run\n" : "").getBytes(StandardCharsets.UTF_8));
            }
        }
        DatabaseAddress target = postgres.newDatabase("repacked");

        assertThatThrownBy(() -> Restore.of(file).into(target))
                .hasMessageContainingAll("Nothing was restored", "it is damaged")
                .hasCauseInstanceOf(ZipException.class);
        assertThat(query(target, EVENTS)).isEmpty();
    }

    @Test
    void aBackupIsExactWhateverTheServerIsSetTo() throws IOException {
        DatabaseAddress rounding = postgres.newDatabase("rounding");
        Restore.of(Path.of("src/test/resources/releases/1.0.0/backup.zip")).into(rounding);
        query(rounding, "alter database rounding set extra_float_digits = 0");
        query(rounding, "alter database rounding set bytea_output = 'escape'");
        Path file = folder.resolve("rounding.zip");
        DatabaseAddress exact = postgres.newDatabase("exact");

        Backup.write(rounding, file);
        Restore.of(file).into(exact);

        String bits = "select encode(float8send(peak_utilisation_percent) || float8send(extra_percent) || plan, 'hex')"
                + " from alternative order by run_id, rank";
        assertThat(query(exact, bits)).isNotEmpty().isEqualTo(query(rounding, bits));
    }

    private static void addEvents(DatabaseAddress address) {
        query(address, """
                insert into audit_pending (actor, action, subject_id, details)
                select 'Zoë', 'config.created', number, e'tab\\t line\\n\\\\.\\n \\\\N 漢'
                from generate_series(1, 500) number""");
    }
}

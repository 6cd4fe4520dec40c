package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hubplan.testing.TestPostgres.query;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.hubplan.testing.Scratch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All tests take turns on one cluster, so each also shows that the one before left it usable. */
class EmbeddedPostgresTest {
    private static Path directory;
    private static ClusterFiles files;

    @BeforeAll
    static void createClusterWithOneRow() throws IOException {
        Path plain = Scratch.dataDirectory();
        directory = Files.move(plain, plain.resolveSibling(plain.getFileName() + " planner's data"));
        files = ClusterFiles.in(directory);
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            query(postgres.address(), "create table note as select 'kept' as text");
        }
    }

    @AfterAll
    static void deleteCluster() {
        Scratch.delete(directory);
    }

    @ParameterizedTest
    @CsvSource({"Linux, amd64", "Linux, aarch64", "Mac OS X, aarch64", "Mac OS X, x86_64"})
    void thePackageHasABuildForEachPlatformThatItPromises(String system, String processor) {
        assertThat(getClass().getResource("/postgres-" + PostgresBinaries.platform(system, processor) + ".txz"))
                .isNotNull();
    }

    @Test
    void closingStopsTheServerAndKeepsTheData() throws IOException {
        assertThat(Postmaster.runningPort(files)).isEmpty();

        assertStartsWithItsRow();
    }

    @Test
    void commitsAreDurableWhateverTheClustersFilesSay() throws IOException {
        Files.writeString(
                files.cluster().resolve("postgresql.auto.conf"),
                "fsync=off\nsynchronous_commit=off\n",
                StandardOpenOption.APPEND);

        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            for (String setting : List.of("fsync", "synchronous_commit", "full_page_writes", "data_checksums")) {
                assertThat(query(postgres.address(), "show " + setting)).containsExactly("on");
            }
        }
    }

    @Test
    void onlyItsOwnerCanGetIn() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            DatabaseAddress address = postgres.address();

            assertThatThrownBy(new DatabaseAddress(address.url(), address.user(), "wrong")::connect)
                    .hasMessageContaining("password authentication failed");
            assertThat(query(address, "select distinct auth_method from pg_hba_file_rules"))
                    .containsExactly("scram-sha-256");
            assertThat(query(address, "show listen_addresses")).containsExactly("127.0.0.1");
            assertThat(query(address, "show unix_socket_directories")).containsExactly("");
            assertThat(permissions(files.passwordFile())).isEqualTo("rw-------");
            assertThat(permissions(files.binaries().getParent())).isEqualTo("rwx------");
            assertThat(address.toString()).doesNotContain(address.password());
        }
    }

    @Test
    void aTakenPortIsAvoidedAndAnotherClusterIsNeverMistakenForOurs() throws IOException {
        int lastPort;
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            lastPort = portOf(postgres);
            ClusterFiles other = new ClusterFiles(directory.resolve("other"));
            assertThatThrownBy(() -> EmbeddedPostgres.checkIdentity(postgres.address(), other))
                    .hasMessageContaining("not " + other.cluster());
        }

        try (ServerSocket squatter = new ServerSocket(lastPort, 1, InetAddress.getByName("127.0.0.1"));
                EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            assertThat(portOf(postgres)).isNotEqualTo(squatter.getLocalPort());
        }
    }

    @Test
    void aSecondOwnerIsRefusedAndTheFirstIsUndisturbed() {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            assertThatThrownBy(() -> EmbeddedPostgres.start(directory)).hasMessageContaining("Another Hubplan");

            assertThat(EmbeddedPostgres.findRunning(directory)).contains(postgres.address());
            assertHasItsRow(postgres);
        }
    }

    @Test
    void filesOfAnotherMajorVersionAreRefusedWithTheWayOn() throws IOException {
        Path marker = files.cluster().resolve("PG_VERSION");
        String ours = Files.readString(marker);
        Files.writeString(marker, "16\n");
        try {
            assertThatThrownBy(() -> EmbeddedPostgres.start(directory))
                    .isInstanceOf(DatabaseException.class)
                    .hasMessageContainingAll(
                            "made by PostgreSQL 16",
                            "brings PostgreSQL " + ours.strip(),
                            "hubplan backup",
                            "hubplan restore");
        } finally {
            Files.writeString(marker, ours);
        }
    }

    @Test
    void aServerLeftBehindIsStopped() throws IOException {
        int port;
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            port = portOf(postgres);
        }
        assertThat(new Postmaster(files, Privileges.toReach(files.root())).start(port))
                .isTrue();
        long leftBehind = postmasterPid();

        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            assertThat(postmasterPid()).isNotEqualTo(leftBehind);
            assertHasItsRow(postgres);
        }
    }

    @Test
    void aStalePidFileHarmsNoProgramThatNowHasItsNumber() throws IOException {
        Process bystander = new ProcessBuilder("sleep", "120").start();
        try {
            Files.writeString(
                    files.cluster().resolve("postmaster.pid"),
                    bystander.pid() + "\n" + files.cluster() + "\n1700000000\n5432\n");

            assertStartsWithItsRow();

            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    void aKilledServerRecoversAtTheSameAddressWithEveryCommit() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            query(postgres.address(), "create table late as select generate_series(1, 1000)");

            ProcessHandle.of(postmasterPid()).orElseThrow().destroyForcibly();

            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(query(postgres.address(), "select count(*) from late"))
                            .containsExactly("1000"));
            assertThat(Files.readString(files.log())).contains("automatic recovery");
        }
    }

    @Test
    void rootWithoutNamespacesRunsItAsNobodyAndCanTakeItBack() throws IOException {
        assumeTrue(
                new UnixSystem().getUid() == 0 && Privileges.NOBODY.canReach(files.root()), "needs root and setpriv");

        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory, root -> Privileges.NOBODY)) {
            assertHasItsRow(postgres);
            assertThat(Files.getAttribute(files.cluster(), "unix:uid")).isEqualTo(65534);
        }
        assertStartsWithItsRow();

        Path fresh = Scratch.dataDirectory();
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(fresh, root -> Privileges.NOBODY)) {
            assertThat(query(postgres.address(), "select lower('ÅΩ')")).containsExactly("åω");
        } finally {
            Scratch.delete(fresh);
        }
    }

    private static void assertStartsWithItsRow() {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(directory)) {
            assertHasItsRow(postgres);
        }
    }

    private static void assertHasItsRow(EmbeddedPostgres postgres) {
        assertThat(query(postgres.address(), "select text from note")).containsExactly("kept");
    }

    private static long postmasterPid() throws IOException {
        return Long.parseLong(
                Files.readAllLines(files.cluster().resolve("postmaster.pid")).get(0));
    }

    private static int portOf(EmbeddedPostgres postgres) {
        return URI.create(postgres.address().url().substring("jdbc:".length())).getPort();
    }

    private static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}

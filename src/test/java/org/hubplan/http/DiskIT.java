package org.hubplan.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.restassured.response.Response;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.database.DatabaseAddress;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DiskIT {
    @TempDir
    Path folder;

    @Test
    void aKillInMidUploadLeavesNoFile() throws IOException {
        try (TestPostgres postgres = new TestPostgres();
                ServerProcess server = Hubplan.quickToStart("-Djava.io.tmpdir=" + folder)
                        .on(postgres)
                        .serve();
                Socket upload = new Socket("127.0.0.1", URI.create(server.url()).getPort())) {
            upload.getOutputStream().write("""
                    POST /api/v1/networks/import HTTP/1.1\r
                    Host: localhost\r
                    Content-Type: multipart/form-data; boundary=x\r
                    Content-Length: 1000000\r
                    \r
                    --x\r
                    Content-Disposition: form-data; name="file"; filename="a.csv"\r
                    \r
                    id,x,y""".getBytes(StandardCharsets.US_ASCII));
            await().atMost(Planner.PATIENCE).until(() -> files().toString().contains("upload"));

            server.kill();

            await().atMost(Planner.PATIENCE).ignoreExceptions().until(() -> files().isEmpty());
        }
    }

    @Test
    void aFullDiskForTemporaryFilesOrABackupIsNamedAndStopsNothingElse() throws Exception {
        String network = Planner.generated(100_000);
        try (TestPostgres postgres = new TestPostgres();
                ServerProcess server = onSmallDisk("4m", "true", "-Djava.io.tmpdir=" + folder)
                        .on(postgres)
                        .serve()) {
            Planner planner = Planner.at(server);
            for (Response answer : List.of(
                    planner.post("/networks", network),
                    server.http()
                            .multiPart("file", "n.json", network.getBytes(StandardCharsets.UTF_8))
                            .post("/api/v1/networks/import"))) {
                answer.then().statusCode(507).body("detail", containsString("temporary files is full"));
            }
            // Quarkus removes the files of a refused upload just after its answer.
            await().atMost(Planner.PATIENCE).untilAsserted(() -> planner.store(Planner.generated(20_000)));

            Hubplan.Finished backup = onSmallDisk("64k", "true").on(postgres).run("backup", folder + "/backup.zip");

            assertThat(backup.status()).isEqualTo(1);
            assertThat(backup.err()).contains("backup.zip: its disk is full");
        }
    }

    @Test
    void theFullDiskOfTheEmbeddedDatabaseIsNamed() throws Exception {
        String network = Planner.generated(200_000);
        Path binaries = Files.createDirectories(
                Path.of("target/postgres-binaries/small-disk").toAbsolutePath());
        String link = "mkdir database && ln -s '" + binaries + "' database/binaries";
        try (ServerProcess server = onSmallDisk("60m", link).serve("--data-dir", folder.toString())) {
            Response answer = server.api().body(network).post("/networks");
            for (int stored = 0; answer.statusCode() == 201 && stored < 40; stored++) {
                answer = server.api().body(network).post("/networks");
            }

            answer.then().statusCode(507).body("detail", containsString("database's disk is full"));
            server.http()
                    .get("/q/health/ready")
                    .then()
                    .statusCode(503)
                    .body("checks.find { it.name == 'Disk space' }.data.database", equalTo("full"));
        }
    }

    @Test
    void theChainHoldsOnAServerThatRoundsNumbersAndInItsBackup() {
        try (TestPostgres postgres = new TestPostgres()) {
            DatabaseAddress rounding = postgres.newDatabase("rounding");
            postgres.query("alter database rounding set extra_float_digits = 0");
            Hubplan first = Hubplan.packaged().with(TestPostgres.environment(rounding));
            try (ServerProcess server = first.serve()) {
                Planner planner = Planner.at(server);
                String network = planner.store(Planner.generated(50));
                // The driver reads text at first, and bits from a statement's sixth use on.
                for (int run = 0; run < 12; run++) {
                    planner.awaitSuccess(planner.submit(network, Planner.GREEDY));
                    server.api().get("/audit/verify").then().body("intact", equalTo(true));
                }
            }
            Hubplan second = Hubplan.packaged().on(postgres);

            assertThat(first.run("backup", folder + "/backup.zip").status()).isZero();
            assertThat(second.run("restore", folder + "/backup.zip").status()).isZero();

            try (ServerProcess server = second.serve()) {
                server.api().get("/audit/verify").then().body("intact", equalTo(true), "events", equalTo(37));
            }
        }
    }

    /** Hubplan, to which alone the test's folder is a disk of this size. */
    private Hubplan onSmallDisk(String size, String preparation, String... javaOptions) throws Exception {
        String script = "mount -t tmpfs -o size=%s none \"$0\" && (cd \"$0\" && %s) && exec \"$@\""
                .formatted(size, preparation);
        List<String> launcher = new ArrayList<>(
                List.of("unshare", "--map-root-user", "--mount", "sh", "-c", script, folder.toString()));
        List<String> probe = Stream.concat(launcher.stream(), Stream.of("true")).toList();
        assumeTrue(
                Files.exists(Path.of("/proc/self/ns/mnt"))
                        && new ProcessBuilder(probe).start().waitFor() == 0,
                "needs user namespaces");
        launcher.addAll(Hubplan.quickToStart(javaOptions).launcher());
        return new Hubplan(launcher, Map.of());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.skip(1).map(folder::relativize).toList();
        }
    }
}

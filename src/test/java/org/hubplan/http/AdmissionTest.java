package org.hubplan.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.hubplan.product.MemoryBudget;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class AdmissionTest {
    private static final String JSON = "application/json";

    private final Planner planner = Planner.inProcess();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Inject
    DataSource database;

    @ParameterizedTest
    @CsvSource({
        "/api/v1/runs, application/json, true",
        "/api/v1/runs, application/json, false",
        "/sign-in, application/x-www-form-urlencoded, true"
    })
    void aBodyOver64MebibytesGets413WithTheLimit(String path, String type, boolean statesLength) {
        byte[] spaces = new byte[70 << 20];
        Arrays.fill(spaces, (byte) ' ');
        BodyPublisher body = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(spaces));

        HttpResponse<String> answer = post(
                        path, type, statesLength ? BodyPublishers.fromPublisher(body, spaces.length) : body)
                .join();

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("64 MiB", "QUARKUS_HTTP_LIMITS_MAX_BODY_SIZE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/networks/import", "/sign-in"})
    void allOfAMultipartBodyButItsFilesHasASmallLimit(String path) {
        String text = "a".repeat(3 << 20);
        String start = "--x\r\nContent-Disposition: form-data; name=\"name\"";
        for (String parts : List.of(
                (start + "\r\n\r\n" + text + "\r\n").repeat(3),
                start + "\r\nX-Long: " + text.repeat(3) + "\r\n\r\n\r\n",
                start + "\r\nA: b".repeat(3 << 19) + "\r\n\r\n\r\n")) {
            HttpResponse<String> answer = post(
                            path, "multipart/form-data; boundary=x", BodyPublishers.ofString(parts + "--x--\r\n"))
                    .join();

            assertThat(answer.statusCode()).isEqualTo(413);
            assertThat(answer.body()).contains("8 MiB");
        }
    }

    @Test
    void aFileIsNotHeldToTheLimitOfTextFields() {
        RestAssured.given()
                .multiPart(
                        "file",
                        "n.json",
                        Planner.TINY
                                .replace("\"tiny\",", "\"tiny\"," + " ".repeat(9 << 20))
                                .getBytes(StandardCharsets.UTF_8))
                .post("/api/v1/networks/import")
                .then()
                .statusCode(201);
    }

    @Test
    void aReadOfALargeNetworkWaitsForMemoryToo() {
        String path = "/api/v1/networks/" + planner.store(Planner.generated(8000)) + "/revisions/1/export";
        CompletableFuture<Integer> read;
        try (MemoryBudget.Share large = MemoryBudget.ofProcess().open();
                MemoryBudget.Share small = MemoryBudget.ofProcess().open()) {
            large.draw(Runtime.getRuntime().maxMemory() / 2);
            small.draw(Runtime.getRuntime().maxMemory() / 16 - (1 << 20));
            read = client.sendAsync(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + path))
                                    .build(),
                            HttpResponse.BodyHandlers.discarding())
                    .thenApply(HttpResponse::statusCode);
            await().atMost(Planner.PATIENCE).until(() -> read.isDone() || aRequestWaitsForMemory());
            assertThat(read).isNotDone();
        }
        assertThat(read.join()).isEqualTo(200);
    }

    @Test
    void jsonPastAnotherLimitIsRefusedWithItsReason() {
        planner.post("/runs", "{\"priority\": " + "1".repeat(2000) + "}")
                .then()
                .statusCode(400)
                .body("detail", containsString("too large"));
    }

    @Test
    void anUploadWaitsForMemoryWhileEverydayRequestsGoOn() {
        CompletableFuture<HttpResponse<String>> upload;
        try (MemoryBudget.Share large = MemoryBudget.ofProcess().open();
                MemoryBudget.Share small = MemoryBudget.ofProcess().open()) {
            String network = Planner.generated(8000);
            large.draw(Runtime.getRuntime().maxMemory() / 2);
            small.draw(Runtime.getRuntime().maxMemory() / 16 - (1 << 20));
            upload = post("/api/v1/networks", JSON, BodyPublishers.ofString(network));
            await().atMost(Planner.PATIENCE).until(() -> upload.isDone() || aRequestWaitsForMemory());

            planner.store(Planner.TINY);
            assertThat(upload).isNotDone();
        }

        assertThat(upload.join().statusCode()).isEqualTo(201);
    }

    @Test
    void aFullDiskIsNamed() throws SQLException {
        execute("""
                create function no_room() returns trigger language plpgsql
                    as $$ begin raise exception 'could not extend file' using errcode = 'disk_full'; end $$;
                create trigger no_room before insert on network_revision execute function no_room()""");
        try {
            planner.post("/networks", Planner.TINY)
                    .then()
                    .statusCode(507)
                    .body("detail", containsString("database's disk is full"));

        } finally {
            execute("drop function no_room() cascade");
        }

        assertThat(Problems.isDatabaseAway(new SQLException("full", "53100")))
                .as("a worker keeps its result and waits")
                .isTrue();
        assertThat(Problems.describe(new RuntimeException(new IOException("No space left on device")))
                        .detail())
                .contains("temporary files is full");
        // The node is ready again once it has seen the database take a write.
        await().atMost(Planner.PATIENCE)
                .until(() -> RestAssured.get("/q/health/ready").statusCode() == 200);
    }

    private static boolean aRequestWaitsForMemory() {
        return Thread.getAllStackTraces().values().stream()
                .map(Arrays::toString)
                .anyMatch(stack -> stack.contains("timedWait") && stack.contains("MemoryBudget.grow"));
    }

    private CompletableFuture<HttpResponse<String>> post(String path, String type, BodyPublisher body) {
        return client.sendAsync(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + path))
                        .header("Content-Type", type)
                        .timeout(Planner.PATIENCE)
                        .POST(body)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = database.getConnection()) {
            connection.createStatement().execute(sql);
        }
    }
}

package org.hubplan.exchange;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.test.junit.QuarkusMock;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.hubplan.access.CapturedLog;
import org.hubplan.formats.exports.Export;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.product.MemoryBudget;
import org.hubplan.product.TemporaryFiles;
import org.hubplan.runs.Planner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Downloads whose writer fails, or whose client leaves. */
@QuarkusTest
class BrokenDownloadTest {
    private static final String PATH = "/api/v1/runs/" + UUID.randomUUID() + "/export";
    private static final int MEBIBYTE = 1 << 20;

    @Test
    void aFailureGetsItsOwnStatusAndNoneOfTheFile() {
        serve(out -> {
            try (out) {
                write(2, out);
                throw new OutOfMemoryError("staged");
            }
        });

        given().get(PATH)
                .then()
                .statusCode(503)
                .header("Retry-After", "5")
                .header("Content-Disposition", nullValue())
                .body("detail", containsString("ran out of memory"));
    }

    @ParameterizedTest
    @EnumSource
    void aFailureAfterTheFirstByteBreaksTheConnection(HttpClient.Version version) throws Exception {
        serve(out -> {
            try (out) {
                write(260, out);
                throw new IllegalStateException("staged");
            }
        });

        HttpResponse<InputStream> answer = get(version, PATH, HttpResponse.BodyHandlers.ofInputStream());

        assertThat(answer.statusCode()).isEqualTo(200);
        assertThatThrownBy(() -> answer.body().transferTo(OutputStream.nullOutputStream()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aClientThatStallsHoldsNoMemoryAndItsLeavingIsNoError() throws IOException {
        long half = MemoryBudget.ofProcess().total() / 2;
        serve(out -> {
            MemoryBudget.hold("staged", half);
            write(40, out);
        });

        try (CapturedLog log = new CapturedLog()) {
            try (Socket client = new Socket("127.0.0.1", RestAssured.port)) {
                client.getOutputStream()
                        .write(("GET " + PATH + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
                                .getBytes(StandardCharsets.US_ASCII));
                assertThat(new String(client.getInputStream().readNBytes(1000), StandardCharsets.US_ASCII))
                        .containsIgnoringCase("content-length: " + 40 * MEBIBYTE)
                        .doesNotContain("chunked");
                assertThat(CompletableFuture.supplyAsync(() -> {
                                    try (MemoryBudget.Share share =
                                            MemoryBudget.ofProcess().open()) {
                                        share.draw(half);
                                        return true;
                                    }
                                })
                                .join())
                        .isTrue();
            }
            Awaitility.await().atMost(Planner.PATIENCE).until(() -> {
                try (Stream<Path> files = Files.list(TemporaryFiles.folder())) {
                    return files.noneMatch(file -> file.getFileName().toString().startsWith("answer"));
                }
            });
            assertThat(log.text()).doesNotContain("failed");
        }
    }

    @Test
    void aResultIsWholeForAClientThatTakesNoCompression() throws Exception {
        Planner planner = Planner.inProcess();
        String run = planner.submit(
                planner.store(Planner.generated(3000)), Planner.GREEDY, "\"alternatives\": {\"count\": 1}");
        planner.awaitSuccess(run);

        for (String path : List.of("/result", "/alternatives/1", "/alternatives/1/export")) {
            HttpResponse<String> answer = get(
                    HttpClient.Version.HTTP_1_1, "/api/v1/runs/" + run + path, HttpResponse.BodyHandlers.ofString());
            assertThat(answer.headers().firstValue("Content-Length")).as(path).isPresent();
            assertThat(answer.body()
                            .equals(planner.api().get("/runs/" + run + path).asString()))
                    .as(path)
                    .isTrue();
        }
    }

    private static <T> HttpResponse<T> get(HttpClient.Version version, String path, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .version(version)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + path))
                                .build(),
                        body);
    }

    private static void write(int mebibytes, OutputStream out) throws IOException {
        byte[] zeros = new byte[MEBIBYTE];
        for (int count = 0; count < mebibytes; count++) {
            out.write(zeros);
        }
    }

    private static void serve(Export.Content content) {
        QuarkusMock.installMockForType(
                new Exports(null, null, null, null) {
                    @Override
                    public Export model(UUID runId, ExportFormat format, @Nullable Double mostUnserved) {
                        return new Export("model", format, content);
                    }
                },
                Exports.class);
    }
}

package org.hubplan.replay;

import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class ReplayRecoveryIT {

    @Test
    void aReplayOutlastsAShutdownACrashAndTheLossOfItsJob() throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        NetworkJson.write(NetworkGenerator.generate(400, 24, 14, 1), json);
        try (TestPostgres postgres = new TestPostgres();
                ServerProcess server = Hubplan.packaged().on(postgres).serve()) {
            String network =
                    server.api().body(json.toByteArray()).post("/networks").path("id");
            String run = server.api()
                    .body(Map.of("networkId", network, "config", "standard"))
                    .post("/runs")
                    .path("id");
            awaitState(server, "/runs/" + run, "succeeded");
            String replay = "/replays/"
                    + server.api()
                            .post("/runs/" + run + "/replay?waitSeconds=0")
                            .path("id");

            awaitState(server, replay, "running");
            server.stop();
            // As in a restored backup.
            postgres.query("truncate qrtz_job_details cascade");
            awaitState(server.restart(), replay, "running");
            server.kill();
            awaitState(server.restart(), replay, "succeeded");

            server.api().get(replay).then().body("identical", equalTo(true));
            server.api().get("/audit/verify").then().body("intact", equalTo(true));
        }
    }

    private static void awaitState(ServerProcess server, String path, String state) {
        await().atMost(Duration.ofMinutes(3)).until(() -> server.api().get(path).path("state"), equalTo(state));
    }
}

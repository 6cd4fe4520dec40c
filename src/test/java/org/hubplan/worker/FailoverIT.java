package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import org.hubplan.runs.Planner;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One run, passed from worker to worker, and followed from a node that solves nothing. */
@Tag("long")
class FailoverIT {
    @Test
    void aRunOutlivesSigtermAndKill() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess first = cluster.launch("worker");
            Planner planner = Planner.at(cluster.launch("api").awaitReady());
            String id = planner.submit(planner.store(Planner.generated(200)), Planner.busyFor(3600));
            planner.awaitPlan(id);

            first.stop();
            JsonPath handedBack = planner.run(id);
            assertThat(handedBack.getString("state")).isEqualTo("queued");

            ServerProcess second = cluster.launch("worker");
            JsonPath resumed = planner.awaitThat("/runs/" + id, run -> run.getBoolean("resumed"));
            assertThat(resumed.getInt("attempt")).isEqualTo(1);
            assertThat(resumed.getDouble("solveSeconds")).isGreaterThanOrEqualTo(handedBack.getDouble("solveSeconds"));

            second.kill();

            double checkpoint = planner.get("/runs/" + id + "/best").getDouble("cost");
            first.launch();
            planner.awaitThat("/runs/" + id, run -> run.getInt("attempt") == 2);

            planner.post("/runs/" + id + "/cancel", "").then().statusCode(200);
            assertThat(planner.awaitEnd(id).getDouble("cost"))
                    .isLessThanOrEqualTo(checkpoint)
                    .isLessThanOrEqualTo(handedBack.getDouble("cost"));
            assertThat(planner.endings(id)).containsExactly("handed-back", "crashed", "cancelled");
            assertThat(cluster.count("run_result")).isEqualTo(1);
            assertThat(planner.get("/audit/verify").getBoolean("intact")).isTrue();
        }
    }
}

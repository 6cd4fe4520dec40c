package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ReleasedBuild;
import org.hubplan.testing.ServerProcess;
import org.hubplan.webhooks.Receiver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class OlderNodeWebhooksIT {
    @Test
    void whatTheReleasedBuildSolvesAloneIsAnnouncedByTheNextUpgradedNode() {
        try (Cluster cluster = new Cluster();
                Receiver receiver = new Receiver(200)) {
            ServerProcess released = cluster.launch(ReleasedBuild.like(Hubplan.packaged()), "all")
                    .awaitReady();
            Hubplan listing = Hubplan.packaged().with(Map.of("HUBPLAN_WEBHOOK_HOSTS", "127.0.0.1"));
            ServerProcess upgraded = cluster.launch(listing, "api").awaitReady();
            upgraded.api()
                    .body(Map.of("url", receiver.url(), "events", List.of("run.finished")))
                    .post("/webhooks")
                    .then()
                    .statusCode(201);
            upgraded.kill();

            Planner old = Planner.at(released);
            String run = old.submit(old.store(Planner.TINY));
            old.awaitSuccess(run);
            assertThat(receiver.calls).isEmpty();

            upgraded.restart();
            await().atMost(Planner.PATIENCE).until(() -> !receiver.calls.isEmpty());
            assertThat(receiver.calls.get(0).body()).contains(run, "costs 8");
            assertThat(released.log()).doesNotContain("ERROR");
        }
    }
}

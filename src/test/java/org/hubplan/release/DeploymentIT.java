package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.database.DatabaseAddress;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.Test;

/**
 * Starts the roles as processes, at the same moment and on an empty database, with the manifests' own arguments and
 * environment. Only the port, the secrets and the database's address are the test's.
 */
class DeploymentIT {
    private static final String TOKEN = "a-first-admin-token-of-more-than-32-characters";

    private record Role(List<String> arguments, Map<String, String> environment) {
        /** Only the autoscaler needs to know how many runs a pod takes. */
        Role withoutFixedWorkers() {
            List<String> flags = new ArrayList<>(arguments);
            int place = flags.indexOf("--workers");
            flags.subList(place, place + 2).clear();
            return new Role(flags, environment);
        }

        ServerProcess launch() {
            List<String> flags = new ArrayList<>(arguments);
            assertThat(flags.remove(0)).isEqualTo("serve");
            flags.set(flags.indexOf("--port") + 1, "0");
            return Hubplan.packaged().with(environment).launch(flags.toArray(String[]::new));
        }
    }

    @Test
    void theRolesOfKubernetesAndComposeSolveARunBehindAccessControl() {
        try (TestPostgres postgres = new TestPostgres()) {
            DatabaseAddress database = postgres.newDatabase("hubplan_app");
            // Since the two describe the same processes, starting one pair tests both.
            assertThat(inCompose("api", database)).isEqualTo(inKubernetes("api", database));
            assertThat(inCompose("worker", database))
                    .isEqualTo(inKubernetes("worker", database).withoutFixedWorkers());

            try (ServerProcess api = inKubernetes("api", database).launch();
                    ServerProcess worker = inKubernetes("worker", database).launch()) {
                assertProbesPass(api.awaitReady(), Manifests.container("api"));
                assertProbesPass(worker.awaitReady(), Manifests.container("worker"));

                api.api().get("/networks").then().statusCode(401);
                worker.http().get("/q/metrics").then().statusCode(401);
                Planner admin = new Planner(() -> api.api().auth().oauth2(TOKEN));
                admin.awaitSuccess(admin.submit(admin.store(Planner.TINY), Planner.GREEDY));
                assertAutoscalerMetricsExist(api);

                postgres.stop();
                assertUnreadyButAlive(api, admin);
                postgres.resume();
                await().atMost(Duration.ofMinutes(1))
                        .untilAsserted(() -> assertThat(admin.get("/networks").getString("items[0].name"))
                                .isEqualTo("tiny"));

                assertThat(api.log() + worker.log()).doesNotContain(TOKEN, database.password());
            }
        }
    }

    private static void assertProbesPass(ServerProcess server, Container container) {
        for (Probe probe :
                List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
            server.http().get(probe.getHttpGet().getPath()).then().statusCode(200);
        }
    }

    private static void assertAutoscalerMetricsExist(ServerProcess api) {
        String metrics = api.http()
                .auth()
                .oauth2(TOKEN)
                .accept("text/plain")
                .get("/q/metrics")
                .asString();
        assertThat(Manifests.kubernetes(HorizontalPodAutoscaler.class)
                        .get(0)
                        .getSpec()
                        .getMetrics())
                .allSatisfy(metric -> assertThat(metrics)
                        .contains("\n" + metric.getExternal().getMetric().getName()));
    }

    private static void assertUnreadyButAlive(ServerProcess api, Planner admin) {
        admin.api().get("/networks").then().statusCode(503).contentType("application/problem+json");
        api.http().get("/q/health/ready").then().statusCode(503);
        api.http().get("/q/health/live").then().statusCode(200);
    }

    private static Role inKubernetes(String role, DatabaseAddress database) {
        Map<String, String> secret = Map.of(
                "db-url", database.url(),
                "db-user", database.user(),
                "db-password", database.password(),
                "admin-token", TOKEN);
        Container container = Manifests.container(role);
        Map<String, String> environment = new HashMap<>();
        for (EnvVar variable : container.getEnv()) {
            environment.put(
                    variable.getName(),
                    variable.getValue() != null
                            ? variable.getValue()
                            : secret.get(
                                    variable.getValueFrom().getSecretKeyRef().getKey()));
        }
        return new Role(container.getArgs(), environment);
    }

    private static Role inCompose(String role, DatabaseAddress database) {
        JsonNode postgres = Manifests.composeService("postgres").get("environment");
        Map<String, String> standIns = Map.of(
                "jdbc:postgresql://postgres:5432/" + postgres.get("POSTGRES_DB").asText(),
                database.url(),
                postgres.get("POSTGRES_USER").asText(),
                database.user(),
                "${HUBPLAN_DB_PASSWORD}",
                database.password(),
                "${HUBPLAN_ADMIN_TOKEN}",
                TOKEN);
        JsonNode service = Manifests.composeService(role);
        Map<String, String> environment = new HashMap<>();
        service.get("environment").properties().forEach(variable -> {
            String value = variable.getValue().asText().replaceAll(":\\?[^}]*", "");
            environment.put(variable.getKey(), standIns.getOrDefault(value, value));
        });
        return new Role(Manifests.texts(service.get("command")), environment);
    }
}

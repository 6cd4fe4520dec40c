package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.hubplan.product.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
    @Test
    void theKustomizationListsEveryManifestAndThisVersion() {
        JsonNode kustomization = Manifests.yaml("k8s/kustomization.yaml");

        assertThat(Manifests.texts(kustomization.get("resources")))
                .containsExactlyInAnyOrder(new File("k8s").list((folder, name) -> !name.equals("kustomization.yaml")));
        assertThat(kustomization.at("/images/0/newTag").asText()).isEqualTo(Product.version());
    }

    @Test
    void aMisspeltFieldWouldBeCaught() {
        JsonNode manifest = Manifests.yaml("k8s/worker-deployment.yaml");
        manifest.withObject("/spec/template/spec").put("terminationGracePeriod", 60);

        assertThatThrownBy(() -> Manifests.bind(manifest)).hasMessageContaining("terminationGracePeriod");
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "worker"})
    void eachRoleIsUnprivilegedBoundedAndTakesItsSecretsByReference(String role) {
        Deployment deployment = Manifests.deployment(role);
        Map<String, String> labels =
                deployment.getSpec().getTemplate().getMetadata().getLabels();
        PodSpec pod = deployment.getSpec().getTemplate().getSpec();
        Container container = Manifests.container(role);

        assertThat(deployment.getSpec().getSelector().getMatchLabels()).isEqualTo(labels);
        assertThat(Manifests.kubernetes(PodDisruptionBudget.class))
                .anyMatch(budget ->
                        budget.getSpec().getSelector().getMatchLabels().equals(labels));
        assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
        assertThat(container.getArgs())
                .containsSequence("--role", role)
                .containsSequence(
                        "--port", container.getPorts().get(0).getContainerPort().toString());
        assertThat(container.getEnv())
                .filteredOn(variable -> variable.getName().matches(".*(PASSWORD|TOKEN)"))
                .hasSize(2)
                .allMatch(variable ->
                        variable.getValue() == null && variable.getValueFrom().getSecretKeyRef() != null);
    }

    @Test
    void requestsGoToTheApiAndWorkersScaleAndHaveTimeToCheckpoint() {
        Deployment worker = Manifests.deployment("worker");
        HorizontalPodAutoscaler scaler =
                Manifests.kubernetes(HorizontalPodAutoscaler.class).get(0);

        assertThat(Manifests.kubernetes(Service.class).get(0).getSpec().getSelector())
                .isEqualTo(Manifests.deployment("api").getSpec().getSelector().getMatchLabels());
        assertThat(scaler.getSpec().getScaleTargetRef().getName())
                .isEqualTo(worker.getMetadata().getName());
        assertThat(worker.getSpec().getReplicas()).isNull();
        assertThat(worker.getSpec().getTemplate().getSpec().getTerminationGracePeriodSeconds())
                .isGreaterThanOrEqualTo(60);
    }

    /** Of several metrics Kubernetes takes the largest answer, never their sum. */
    @Test
    void theAutoscalerGivesEachWaitingOrRunningRunAWorker() {
        assertThat(Manifests.kubernetes(HorizontalPodAutoscaler.class)
                        .get(0)
                        .getSpec()
                        .getMetrics())
                .singleElement()
                .satisfies(metric -> {
                    assertThat(metric.getExternal().getMetric().getName()).isEqualTo("hubplan_workers_needed");
                    assertThat(Manifests.container("worker").getArgs())
                            .containsSequence(
                                    "--workers",
                                    metric.getExternal()
                                            .getTarget()
                                            .getAverageValue()
                                            .toString());
                });
    }

    @Test
    void composesDataLiesWhereNoImageOfPostgresExpectsItsOwn() {
        JsonNode postgres = Manifests.composeService("postgres");
        String folder = postgres.at("/environment/PGDATA").asText();

        assertThat(folder).startsWith("/").doesNotStartWith("/var/lib/postgresql");
        assertThat(Manifests.texts(postgres.get("volumes"))).containsExactly("data:" + folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "worker"})
    void oldPodsEndBeforeNewOnesStart(String role) {
        assertThat(Manifests.deployment(role).getSpec().getStrategy().getType()).isEqualTo("Recreate");
    }

    @Test
    void composesDatabaseHasConnectionsForTheApiAndTenWorkers() throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader(Files.readString(Path.of("src/main/resources/application.properties"))));
        int poolAndWatchdog = Integer.parseInt(settings.getProperty("quarkus.datasource.jdbc.max-size")) + 1;
        int reservedAndBackup = 4;

        assertThat(Manifests.texts(Manifests.composeService("postgres").get("command")))
                .filteredOn(argument -> argument.startsWith("max_connections="))
                .singleElement()
                .satisfies(limit -> assertThat(Integer.parseInt(limit.split("=")[1]))
                        .isGreaterThanOrEqualTo(11 * poolAndWatchdog + reservedAndBackup));
    }

    @Test
    void theImageIsBuiltFromFilesThatExistAndRunsAsTheUserThatThePodsName() throws IOException {
        List<String> dockerfile = Files.readAllLines(Path.of("docker/Dockerfile"));
        List<String> context = Files.readAllLines(Path.of("docker/Dockerfile.dockerignore"));
        Long user = Manifests.deployment("api")
                .getSpec()
                .getTemplate()
                .getSpec()
                .getSecurityContext()
                .getRunAsUser();

        assertThat(dockerfile).contains("USER " + user + ":" + user);
        assertThat(dockerfile)
                .filteredOn(line -> line.startsWith("COPY ") && !line.contains("--from"))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String source = line.split(" ")[1];
                    assertThat(Path.of(source)).exists();
                    assertThat(context).contains("!" + source);
                });
        for (String service : List.of("api", "worker")) {
            assertThat(Manifests.composeService(service).get("image").asText())
                    .isEqualTo("hubplan:" + Product.version());
        }
    }
}

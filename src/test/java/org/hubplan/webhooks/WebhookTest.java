package org.hubplan.webhooks;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.runs.Planner.FAR_OFF;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hubplan.runs.Planner;
import org.hubplan.runs.RunService;
import org.hubplan.testing.ApiDocument;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class WebhookTest {
    private final Planner planner = Planner.inProcess();
    private final List<String> created = new ArrayList<>();

    @Inject
    Session session;

    @Inject
    RunService runs;

    @Inject
    Outbox outbox;

    @Inject
    DeliveryPruning pruning;

    @AfterEach
    void archive() {
        created.forEach(path -> planner.post(path + "/archive", "").then().statusCode(200));
    }

    @Test
    void eachEventArrivesSignedWhileAnotherReceiverHangs() {
        try (Receiver silent = new Receiver(Receiver.SILENCE);
                Receiver receiver = new Receiver(204)) {
            add(silent, "run.finished");
            JsonPath webhook = add(receiver, "run.finished", "study.finished", "decision.made", "schedule.failed");
            String network = planner.store(TINY);
            String schedule = planner.post(
                            "/schedules", """
                    {"name": "nightly", "cron": "0 0 1 1 *", "timeZone": "UTC", "run": %s}""".formatted(request(network, "\"rules\": {\"closed\": [\"C1\"]}")))
                    .path("id");
            String run = planner.submit(network, "\"name\": \"Zürich\"");
            planner.awaitSuccess(run);
            String decision = planner.post(
                            "/decisions", "{\"runId\": \"%s\", \"rank\": 1, \"rationale\": \"r\"}".formatted(run))
                    .path("id");
            String study = planner.post("/studies", request(network, FAR_OFF, "\"seeds\": [1, 2, 3]"))
                    .path("id");
            planner.post("/studies/" + study + "/cancel", "").then().statusCode(200);
            planner.post("/networks/" + network + "/revisions", TINY.replace("C1", "C7"))
                    .then()
                    .statusCode(201);
            sql("update schedule set next_fire_at = now() where id = '" + schedule + "'");
            sql("update qrtz_triggers set next_fire_time = 1 where trigger_name = 'schedule " + schedule + "'");

            JsonPath finished = awaitCall(receiver, run).json();
            assertThat(finished.getString("type")).isEqualTo("run.finished");
            assertThat(finished.getString("link")).matches("http://127.0.0.1:\\d+/runs/" + run);
            assertThat(finished.getString("text"))
                    .isEqualTo("The run \"Zürich\" on \"tiny\" found an optimal plan that costs 8. "
                            + finished.getString("link"));
            assertThat(finished.getMap("data")).containsEntry("cost", 8).containsEntry("networkId", network);
            assertThat(awaitCall(receiver, decision).json().getString("text")).startsWith("Decision 1 on \"tiny\"");
            assertThat(awaitCall(receiver, study).json().getString("text"))
                    .contains("0 of 3 runs succeeded, 3 cancelled.");
            assertThat(awaitCall(receiver, schedule).json().getString("text")).contains("submitted nothing", "C1");
            assertThat(receiver.calls).allMatch(call -> call.isSignedWith(webhook.getString("secret")));
            assertThat(receiver.calls).allSatisfy(WebhookTest::assertFitsTheOpenApiDocument);
            assertThat(planner.get(created.get(1) + "/deliveries").getList("items.subjectId"))
                    .containsOnlyOnce(run, decision, study, schedule);
            assertThat(planner.get(created.get(0) + "/deliveries").getList("items.event"))
                    .containsOnly("run.finished");
            receiver.calls.stream()
                    .map(call -> call.json().getString("link"))
                    .distinct()
                    .forEach(link -> given().get(link).then().statusCode(200));
        }
    }

    @Test
    void aRefusedEventIsRetriedGivenUpAndResentUnderOneId() {
        try (Receiver receiver = new Receiver(500)) {
            add(receiver, "run.finished");
            String run = cancelledRun();
            String id = awaitCall(receiver, run).id();
            String log = created.get(0) + "/deliveries";
            String delivery = "items.find { it.id == '" + id + "' }";
            planner.awaitThat(log, page -> !page.getList(delivery + ".attempts").isEmpty());

            sql("update webhook_delivery set failures = 9, due_at = now() where id = '" + id + "'");
            planner.awaitThat(log, page -> page.getString(delivery + ".state").equals("failed"));
            assertThat(planner.get(log + "?state=failed").getList("items.id")).containsExactly(id);
            given().get(created.get(0)).then().statusCode(200).body(containsString("The receiver answered 500."));

            receiver.answer(call -> 200);
            planner.post(log + "/" + id + "/resend", "").then().statusCode(200);
            JsonPath after = planner.awaitThat(
                    log, page -> page.getString(delivery + ".state").equals("delivered"));
            assertThat(after.getList(delivery + ".attempts.status"))
                    .startsWith(500, 500)
                    .endsWith(200);
            assertThat(receiver.calls.stream()
                            .filter(call -> call.id().equals(id))
                            .map(Receiver.Call::body)
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void aDeadReceiverIsLeftInPeaceAndItsBacklogIsGivenUpAndPruned() {
        try (Receiver receiver = new Receiver(500)) {
            String id = add(receiver, "schedule.failed").getString("id");
            String path = created.get(0);
            String ofWebhook = " where id = '" + id + "'";
            sql("""
        insert into webhook_delivery (webhook_id, event, subject_id, occurred_at, due_at, data)
        select '%s', 'schedule.failed', gen_random_uuid(), t, t, '{}'
        from generate_series(1, 4000) n, lateral (select now() - interval '40 days' + n * interval '1s') at (t)""".formatted(id));

            await().atMost(Planner.PATIENCE)
                    .until(() -> holds("select from webhook" + ofWebhook + " and quiet_until is not null"));
            pruning.takeTurn();
            assertThat(receiver.calls).hasSizeBetween(5, 8);
            assertThat(planner.get(path).getInt("pending")).isEqualTo(4000);

            sql("update webhook set quiet_until = null, failing_since = now() - interval '25 hours'" + ofWebhook);
            planner.awaitThat(path, webhook -> webhook.getInt("pending") < 10);
            planner.post(path + "/archive", "");
            pruning.takeTurn();
            assertThat(planner.get(path).getInt("failed")).isEqualTo(DeliveryPruning.NEWEST_KEPT);
        }
    }

    @Test
    void aChatToolGetsNothingButTheText() {
        try (Receiver receiver = new Receiver(200)) {
            add(receiver, "run.finished");
            List<String> events = List.of("run.finished");
            planner.api()
                    .body(Map.of("url", receiver.url(), "events", events, "format", "text"))
                    .put(created.get(0));
            planner.api().body(Map.of("url", receiver.url(), "events", events)).put(created.get(0));

            assertThat(awaitCall(receiver, cancelledRun()).json().getMap("")).containsOnlyKeys("text");
            assertThat(given().get(created.get(0)).asString()).containsPattern("value=\"text\"\\s+selected");
        }
    }

    @Test
    void aReceiverThatIsGonePausesItsWebhook() {
        try (Receiver receiver = new Receiver(410)) {
            add(receiver, "run.finished");
            String path = created.get(0);
            String id = awaitCall(receiver, cancelledRun()).id();
            planner.awaitThat(path, webhook -> webhook.getString("state").equals("paused"));

            String missed = cancelledRun();
            assertThat(planner.get(path + "/deliveries").getList("items.subjectId"))
                    .doesNotContain(missed);
            planner.post(path + "/deliveries/" + id + "/resend", "").then().statusCode(409);
            assertThat(planner.post(path + "/archive", "").jsonPath().getInt("pending"))
                    .isZero();
            planner.post(path + "/resume", "").then().statusCode(409);
        }
    }

    @Test
    void anEventRollsBackWithItsCauseAndWaitsWhileItsHostIsNotListed() {
        try (Receiver receiver = new Receiver(200)) {
            String id = add(receiver, "run.finished").getString("id");
            sql("update webhook set url = replace(url, '127.0.0.1', 'localhost') where id = '" + id + "'");
            String run = planner.submit(planner.store(TINY), FAR_OFF);
            QuarkusTransaction.begin();
            runs.cancel(UUID.fromString(run));
            QuarkusTransaction.rollback();
            assertThat(planner.get(created.get(0) + "/deliveries").getList("items.subjectId"))
                    .doesNotContain(run);

            planner.post("/runs/" + run + "/cancel", "");
            assertThat(planner.get(created.get(0) + "/deliveries?state=pending").getList("items.subjectId"))
                    .contains(run);
            assertThat(planner.get(created.get(0)).getBoolean("hostListed")).isFalse();
            assertThat(outbox.take(UUID.fromString(id))).isEmpty();
            assertThat(receiver.calls).isEmpty();
        }
    }

    @Test
    void theSecretIsShownOnceAndFaultsAreNamed() {
        try (Receiver receiver = new Receiver(200)) {
            JsonPath webhook = add(receiver, "decision.made");
            String secret = webhook.getString("secret");
            assertThat(Base64.getDecoder().decode(secret.replaceFirst("^whsec_", "")))
                    .hasSize(32);
            assertThat(List.of("/webhooks", created.get(0), "/api/v1/webhooks", "/api/v1" + created.get(0)))
                    .allSatisfy(path -> assertThat(given().get(path).asString())
                            .contains(webhook.getString("id"))
                            .doesNotContain(secret));
            assertThat(planner.api().get("/audit?action=webhook.created").asString())
                    .contains(webhook.getString("id"))
                    .doesNotContain(secret, "password");

            String unlisted = receiver.url().replace("127.0.0.1", "localhost");
            assertThat(planner.api()
                            .body(Map.of("url", unlisted, "events", List.of()))
                            .put(created.get(0))
                            .then()
                            .statusCode(400)
                            .extract()
                            .jsonPath()
                            .getList("errors.field"))
                    .containsExactly("url", "events");
            planner.api()
                    .body(Map.of("url", receiver.url(), "events", List.of("run.started")))
                    .post("/webhooks")
                    .then()
                    .statusCode(400)
                    .body(containsString("run.finished"));
            assertThat(given().get("/q/openapi?format=json").jsonPath().getList("components.schemas.WebhookEvent.enum"))
                    .isEqualTo(Stream.of(WebhookEvent.values())
                            .map(String::valueOf)
                            .toList());
        }
    }

    @Test
    void aFormThatIsPostedAgainAddsNoSecondWebhook() {
        try (Receiver receiver = new Receiver(200)) {
            String token = "ab".repeat(24);
            IntSupplier post = () -> given().redirects()
                    .follow(false)
                    .cookie("hubplan_form", token)
                    .formParams("formToken", token, "formId", "once", "url", receiver.url(), "events", "decision.made")
                    .post("/webhooks")
                    .statusCode();

            assertThat(List.of(post.getAsInt(), post.getAsInt())).containsExactly(200, 303);

            planner.get("/webhooks").getList("items.id").forEach(id -> created.add("/webhooks/" + id));
            assertThat(created).hasSize(1);
        }
    }

    private JsonPath add(Receiver receiver, String... events) {
        JsonPath webhook = planner.api()
                .body(Map.of("url", receiver.url(), "events", events))
                .post("/webhooks")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
        created.add("/webhooks/" + webhook.getString("id"));
        return webhook;
    }

    private String cancelledRun() {
        String run = planner.submit(planner.store(TINY), FAR_OFF);
        planner.post("/runs/" + run + "/cancel", "");
        return run;
    }

    private static void assertFitsTheOpenApiDocument(Receiver.Call call) throws IOException {
        JsonNode body = new ObjectMapper().readTree(call.body());
        JsonNode schema = ApiDocument.BUILT
                .root()
                .at("/webhooks/" + body.get("type").asText() + "/post/requestBody/content/application~1json/schema");
        assertThat(ApiDocument.BUILT.faults(schema, body)).as(call.body()).isEmpty();
    }

    private static Receiver.Call awaitCall(Receiver receiver, String subject) {
        return await().atMost(Planner.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(
                        () -> receiver.calls.stream()
                                .filter(call -> call.body().contains("/" + subject))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private boolean holds(String query) {
        return QuarkusTransaction.requiringNew()
                .call(() -> session.createNativeQuery("select exists (" + query + ")", Boolean.class)
                        .getSingleResult());
    }

    private void sql(String statement) {
        QuarkusTransaction.requiringNew()
                .run(() -> session.createNativeMutationQuery(statement).executeUpdate());
    }
}

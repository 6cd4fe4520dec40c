package org.hubplan.schedules;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.request;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class ScheduleResourceTest {
    /** Half a day off, so that it never fires by itself during a test. */
    private static final String DAILY =
            "0 " + ZonedDateTime.now(ZoneOffset.UTC).plusHours(12).getHour() + " * * *";

    private final Planner planner = Planner.inProcess();

    @Inject
    Firings firings;

    @Test
    void aScheduleFiresOnTheNewestRevision() {
        String network = planner.store(TINY);
        String id = create(body(DAILY, "run", request(network, GREEDY)));
        planner.post("/networks/" + network + "/revisions", TINY.replace("\"x\": 9", "\"x\": 8"))
                .then()
                .statusCode(201);
        planner.api()
                .body(body("* * * * * ?", "run", request(network, GREEDY)))
                .put("/schedules/" + id)
                .then()
                .statusCode(200);

        String run = planner.awaitThat("/schedules/" + id, schedule -> schedule.get("lastRunId") != null)
                .getString("lastRunId");
        planner.post("/schedules/" + id + "/pause", "")
                .then()
                .body("state", equalTo("paused"), "nextFireAt", nullValue());

        assertThat(planner.awaitSuccess(run).getMap(""))
                .containsEntry("revision", 2)
                .containsEntry("scheduleId", id)
                .containsEntry("name", "nightly")
                .containsEntry("submittedBy", "schedule:nightly");
    }

    @Test
    void missedFiringsComeToOneHoweverManyNodesTry() {
        String network = planner.store(TINY);
        String id = create(body(DAILY, "study", request(network, GREEDY, "\"seeds\": [1, 2]")));
        missThreeFirings(id);

        Stream.generate(() -> CompletableFuture.runAsync(
                        () -> firings.fireDue(Instant.now()), node -> new Thread(node).start()))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);
        awaitFiring(id);

        assertThat(planner.get("/studies?networkId=" + network).getList("items.scheduleId"))
                .containsExactly(id);
        assertThat(planner.get("/runs?scheduleId=" + id).getList("items")).hasSize(2);
        assertThat(Instant.parse(planner.get("/schedules/" + id).getString("nextFireAt")))
                .isAfter(Instant.now());
    }

    /** In 2099 Berlin skips 02:30 on 29 March, and has it twice on 25 October. */
    @ParameterizedTest
    @CsvSource({
        "2099-03-28T01:30:00Z, 2099-03-29T01:00:00Z, 2099-03-30T00:30:00Z",
        "2099-10-24T00:30:00Z, 2099-10-25T00:30:00Z, 2099-10-26T01:30:00Z"
    })
    void aNightlyScheduleFiresOnceEachNightAcrossAChangeOfTheClocks(Instant first, Instant second, Instant third) {
        // Or the others would fire in that year too.
        planner.get("/schedules?limit=1000")
                .<String>getList("items.findAll { it.state == 'active' }.id")
                .forEach(other -> planner.post("/schedules/" + other + "/pause", ""));
        String id = create(
                body("30 2 * * *", "run", request(planner.store(TINY), GREEDY)).replace("UTC", "Europe/Berlin"));
        QuarkusTransaction.requiringNew()
                .run(() -> ScheduleEntity.update("nextFireAt = ?1 where id = ?2", first, UUID.fromString(id)));

        Stream.iterate(first, now -> !now.isAfter(third), now -> now.plus(Duration.ofMinutes(30)))
                .forEach(firings::fireDue);

        assertThat(planner.get("/audit?action=schedule.fired&subjectId=" + id).<String>getList("items.details.dueAt"))
                .map(Instant::parse)
                .containsExactly(third, second, first);
        assertThat(planner.get("/runs?scheduleId=" + id).getList("items")).hasSize(3);
    }

    @Test
    void aFiringThatCannotSubmitSaysWhyAndTheScheduleGoesOn() {
        String network = planner.store(TINY);
        String id = create(body(DAILY, "run", request(network, "\"rules\": {\"closed\": [\"C1\"]}")));
        planner.post("/networks/" + network + "/revisions", TINY.replace("C1", "C7"))
                .then()
                .statusCode(201);

        fire(id);

        JsonPath schedule = planner.get("/schedules/" + id);
        assertThat(schedule.getString("lastFailure")).contains("rules.closed", "C1");
        assertThat(given().get("/schedules/" + id).asString())
                .contains("nothing could be submitted")
                .doesNotContain("rules.closed");
        assertThat(Instant.parse(schedule.getString("nextFireAt"))).isAfter(Instant.now());
        assertThat(planner.get("/runs?scheduleId=" + id).getList("items")).isEmpty();
    }

    @Test
    void aScheduleThatSkipsSubmitsNothingWhileItsLastRunHasNotEnded() {
        String network = planner.store(TINY);
        String busy = body(DAILY, "run", request(network, Planner.busyFor(600)));
        String skipping = create(busy.replaceFirst("\\{", "{\"overlap\": \"skip\", "));
        String queueing = create(busy);

        for (int firing = 0; firing < 3; firing++) {
            fire(skipping);
            fire(queueing);
        }

        assertThat(planner.get("/runs?scheduleId=" + skipping).getList("items")).hasSize(1);
        assertThat(planner.get("/runs?scheduleId=" + queueing).getList("items")).hasSize(3);
        assertThat(planner.get("/schedules/" + queueing).getMap(""))
                .containsEntry("overlap", "queue")
                .containsEntry("skippedFirings", 0);
        assertThat(planner.get("/schedules/" + skipping).getInt("skippedFirings"))
                .isEqualTo(2);
        assertThat(planner.get("/audit?action=schedule.skipped&networkId=" + network)
                        .getList("items.subjectId"))
                .containsExactly(skipping, skipping);
        assertThat(given().get("/schedules/" + skipping).asString()).contains("Skipped 2 times, last on");
        assertThat(given().get("/").asString()).contains("skipped-" + skipping).doesNotContain("skipped-" + queueing);

        cancelRunsOf(network);
        fire(skipping);
        assertThat(planner.get("/runs?scheduleId=" + skipping).getList("items")).hasSize(2);
        cancelRunsOf(network);
    }

    @Test
    void aScheduleThatCannotBeReadWholeSubmitsNothingAndSaysWhy() {
        String network = planner.store(TINY);
        String id = create(body(DAILY, "run", request(network)));
        QuarkusTransaction.requiringNew()
                .run(() -> ScheduleEntity.update(
                        "runRequest = ?1 where id = ?2",
                        request(network, "\"rules\": {\"unheardOf\": 1}"),
                        UUID.fromString(id)));

        fire(id);

        assertThat(planner.get("/schedules/" + id).getString("lastFailure")).contains("unheardOf");
        assertThat(planner.get("/runs?scheduleId=" + id).getList("items")).isEmpty();
    }

    @Test
    void anArchivedScheduleLeavesTheListUntilItIsResumed() {
        String network = planner.store(TINY);
        String id = create(body(DAILY, "run", request(network)));

        planner.post("/schedules/" + id + "/archive", "").then().statusCode(200);
        assertThat(planner.get("/schedules?networkId=" + network).getList("items"))
                .isEmpty();
        assertThat(planner.get("/schedules?archived=true&networkId=" + network).getList("items.id"))
                .containsExactly(id);

        planner.post("/schedules/" + id + "/resume", "").then().statusCode(200);
        assertThat(planner.get("/schedules?networkId=" + network).getString("items[0].nextFireAt"))
                .isNotNull();
    }

    @Test
    void badSchedulesNameTheirField() {
        String network = planner.store(TINY);
        Map.of(
                        body("tonight", "run", request(network)), "cron",
                        body("0 25 * * *", "run", request(network)), "cron",
                        body("0 22 30 2 *", "run", request(network)), "cron",
                        body(DAILY, "run", request(network)).replace("UTC", "Mars/Olympus"), "timeZone",
                        body(DAILY, "run", "null"), "run",
                        body(DAILY, "run", request(network, "\"revision\": 1")), "run.revision",
                        body(DAILY, "study", request(network, "\"rules\": {\"closed\": [\"C9\"]}")),
                                "study.rules.closed")
                .forEach((body, field) -> planner.post("/schedules", body)
                        .then()
                        .statusCode(400)
                        .body("errors[0].field", equalTo(field)));

        assertThat(planner.get("/schedules?networkId=" + network).getList("items"))
                .isEmpty();
    }

    private void cancelRunsOf(String network) {
        List<String> runs = planner.get("/runs?networkId=" + network).getList("items.id");
        runs.forEach(run -> planner.post("/runs/" + run + "/cancel", ""));
        runs.forEach(planner::awaitEnd);
    }

    private void fire(String id) {
        missThreeFirings(id);
        firings.fireDue(Instant.now());
        awaitFiring(id);
    }

    /** The node's own sweep may have got there first. */
    private void awaitFiring(String id) {
        planner.awaitThat(
                "/schedules/" + id,
                schedule -> Instant.parse(schedule.getString("nextFireAt")).isAfter(Instant.now()));
    }

    private static void missThreeFirings(String id) {
        QuarkusTransaction.requiringNew()
                .run(() -> ScheduleEntity.update(
                        "nextFireAt = ?1 where id = ?2", Instant.now().minus(Duration.ofDays(3)), UUID.fromString(id)));
    }

    private static String body(String cron, String kind, String request) {
        return "{\"name\": \"nightly\", \"cron\": \"%s\", \"timeZone\": \"UTC\", \"%s\": %s}"
                .formatted(cron, kind, request);
    }

    private String create(String body) {
        return planner.post("/schedules", body).then().statusCode(201).extract().path("id");
    }
}

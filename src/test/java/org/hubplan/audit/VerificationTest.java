package org.hubplan.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.hubplan.decisions.Planning.get;
import static org.hubplan.decisions.Planning.post;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.hubplan.decisions.Planning;
import org.hubplan.http.PageQuery;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VerificationTest {
    @Inject
    EventSearch events;

    private String network;
    private String run;
    private String decision;

    @BeforeEach
    void decide() {
        network = Planning.network(Planning.NETWORK);
        run = Planning.solved(network);
        decision = Planning.decided(run, 2);
    }

    @AfterEach
    void theUntouchedRecordIsIntact() {
        get("/audit/verify").body("firstBreak", nullValue(), "intact", equalTo(true));
    }

    @Test
    void theDatabaseRefusesChanges() {
        Map.of(
                        "audit_event",
                        "actor",
                        "network_revision",
                        "name",
                        "run_result",
                        "summary",
                        "alternative",
                        "plan",
                        "decision",
                        "rationale",
                        "decision_withdrawal",
                        "reason",
                        "api_token",
                        "role")
                .forEach((table, column) -> assertThat(
                                List.of("update %s set %s = %2$s", "delete from %s", "truncate %s cascade"))
                        .allSatisfy(sql -> assertThatThrownBy(() -> Tampering.execute(sql.formatted(table, column)))
                                .hasMessageContaining("never change")));
    }

    @Test
    void onlyAnEventOfTheFirstReleaseMayHaveHashedRoundedNumbers() {
        try (var revision = new Tampering("network_revision", "network_id = '" + network + "'");
                var upgrade = new Tampering("flyway_schema_history", "version = '7'")) {
            revision.set("total_capacity = total_capacity * (1 + 4e-16::float8)");
            assertBreak("content-altered", event("network.created"));
            upgrade.set("installed_on = '2999-01-01'");
            get("/audit/verify").body("intact", equalTo(true));
            revision.set("total_capacity = total_capacity * (1 + 1e-13::float8)");
            assertBreak("content-altered", event("network.created"));
        }
    }

    @Test
    void aChangedPlanIsCaught() {
        try (var plan = new Tampering("alternative", "run_id = '" + run + "' and rank = 3")) {
            plan.set("plan = set_byte(plan, 1, 3 - get_byte(plan, 1))");
            assertBreak("content-altered", event("run.finished"));
            plan.delete();
            assertBreak("content-altered", event("run.finished"));
        }
    }

    @Test
    void aChangedDemandIsCaughtEvenWithAMatchingContentHash() throws IOException {
        String json =
                get("/networks/" + network + "/revisions/1/content").extract().asString();
        String changed = json.replaceFirst("(\"demand\": ?)1", "$12");
        assertThat(changed).isNotEqualTo(json);
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(changed.getBytes(StandardCharsets.UTF_8));
        }
        try (var revision = new Tampering("network_revision", "network_id = '" + network + "'")) {
            revision.set("content = decode('%s', 'hex'), content_hash = '%s'"
                    .formatted(HexFormat.of().formatHex(gzipped.toByteArray()), Sha256.of(changed)));
            assertBreak("content-altered", event("network.created"));
        }
    }

    @Test
    void ofAChangedRationaleAndChangedRulesTheEarlierIsNamed() {
        try (var rationale = new Tampering("decision", "id = '" + decision + "'");
                var rules = new Tampering("run", "id = '" + run + "'")) {
            rationale.set("rationale = 'Cheapest'");
            assertBreak("content-altered", event("decision.adopted"));
            rules.set("rules = '{\"demandFactor\":2}'");
            assertBreak("content-altered", event("run.submitted"));
        }
    }

    @Test
    void aRemovedDecisionIsCaught() {
        try (var row = new Tampering("decision", "id = '" + decision + "'")) {
            row.delete();
            assertBreak("content-missing", event("decision.adopted"));
        }
    }

    @Test
    void contentWithNoEventIsCaught() {
        try (var none = new Tampering("decision_withdrawal", "decision_id = '" + decision + "'")) {
            Tampering.execute(
                    "insert into decision_withdrawal values ('" + decision + "', 'Slipped in', 'nobody', now())");
            get("/audit/verify")
                    .body("firstBreak.kind", equalTo("content-unrecorded"), "firstBreak.subjectId", equalTo(decision));
        }
    }

    @Test
    void anEventThatWasChangedOrRemovedIsCaught() {
        AuditEvent started = event("run.started");
        try (var row = new Tampering("audit_event", "sequence = " + started.sequence())) {
            row.set("actor = 'somebody else'");
            assertBreak("event-altered", started);

            row.set("hash = '" + event("run.started").link().hash() + "'");
            brokenAt("event-altered", started.sequence() + 1);

            row.delete();
            brokenAt("event-missing", started.sequence());
        }
    }

    @Test
    void aNotedHeadExposesACutOrRewrittenEnd() {
        post("/networks/" + network + "/archive", "");
        AuditEvent last = event("network.archived");
        String noted = "/audit/verify?head=" + last.hash();
        get("/audit/verify").body("head", equalTo(last.hash()));

        try (var end = new Tampering("audit_event", "sequence = " + last.sequence())) {
            end.set("actor = 'somebody else'")
                    .set("hash = '" + event("network.archived").link().hash() + "'");
            get("/audit/verify").body("intact", equalTo(true));
            get(noted).body("intact", equalTo(false), "firstBreak.kind", equalTo("head-not-found"));
            end.delete();
            get(noted).body("intact", equalTo(false), "firstBreak.kind", equalTo("head-not-found"));
        }

        post("/networks/" + network + "/unarchive", "");
        get(noted).body("intact", equalTo(true), "notedHeadSequence", equalTo((int) last.sequence()));
        get("/audit/verify?head=abc").statusCode(400).body("errors.field", contains("head"));
    }

    private AuditEvent event(String action) {
        EventFilter filter = new EventFilter(UUID.fromString(network), null, null, action, null, null);
        return events.search(filter, PageQuery.of(1, null)).items().get(0);
    }

    private static void assertBreak(String kind, AuditEvent event) {
        brokenAt(kind, event.sequence()).body("firstBreak.subjectId", equalTo(event.subjectId()));
    }

    private static ValidatableResponse brokenAt(String kind, long sequence) {
        return get("/audit/verify")
                .statusCode(200)
                .body("intact", equalTo(false))
                .body("firstBreak.kind", equalTo(kind), "firstBreak.sequence", equalTo((int) sequence));
    }
}

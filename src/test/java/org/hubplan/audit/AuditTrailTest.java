package org.hubplan.audit;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.transaction.TransactionalException;
import java.sql.Connection;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@QuarkusTest
class AuditTrailTest {
    private final UUID subject = UUID.randomUUID();

    @Inject
    AuditTrail audit;

    @Inject
    EventSearch events;

    @Inject
    ChainVerifier verifier;

    @Inject
    DataSource database;

    @Inject
    EntityManager entities;

    @Test
    void anEventSharesTheFateOfItsTransaction() {
        assertThatThrownBy(() -> audit.record(Change.of("probe.made", subject)))
                .isInstanceOf(TransactionalException.class);
        QuarkusTransaction.begin();
        audit.record(Change.of("probe.made", subject));
        QuarkusTransaction.rollback();

        assertThat(stored()).isEmpty();
    }

    @Test
    void anyTextIsKeptAndHashedAlike() {
        String text = "\"ünï\" 東京 😀 \\ \n \0";
        record("two\nlines\0", Change.of("probe.made", subject).with("text", text));

        search("").body("items[0].details.text", equalTo(text), "items[0].actor", equalTo("two lines "));
        assertThat(verifier.verify(null).firstBreak()).isNull();
    }

    /** Each writer has a connection of its own, as a node would, and takes another lock before or after its event. */
    @Test
    void concurrentWritersKeepTheChainWholeWithoutDeadlock() throws Exception {
        List<Callable<Object>> writers = IntStream.range(0, 200)
                .mapToObj(number -> Executors.callable(() -> QuarkusTransaction.requiringNew()
                        .run(() -> {
                            audit.record(Change.of("probe.made", subject));
                            entities.createNativeQuery("select 1 from pg_advisory_xact_lock(" + number % 5 + ")")
                                    .getSingleResult();
                            audit.record(Change.of("probe.changed", subject));
                        })))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<Object>> writes = writers.stream().map(threads::submit).toList();
            assertThat(verifier.verify(null).firstBreak()).isNull();
            for (Future<Object> write : writes) {
                write.get();
            }
        } finally {
            threads.shutdown();
        }

        assertThat(stored()).hasSize(400);
        assertThat(verifier.verify(null).firstBreak()).isNull();
    }

    @Test
    @Timeout(25)
    void aWriterThatStallsBeforeItsCommitHoldsNobodyUp() throws Exception {
        try (Connection stalled = database.getConnection()) {
            stalled.setAutoCommit(false);
            PendingEvents.add(stalled, Change.of("probe.made", subject), "stalled", "{}");
            record("prompt", Change.of("probe.made", subject));
            stalled.commit();
        }
        assertThat(stored()).extracting(AuditEvent::actor).containsExactly("prompt", "stalled");
    }

    @Test
    void eventsAreFilteredAndPaged() {
        UUID network = UUID.randomUUID();
        record("ann", Change.of("probe.made", subject).onNetwork(network));
        record("bob", Change.of("probe.changed", subject));
        record("ann", Change.of("sample.taken", subject));
        String second = stored().get(1).occurredAt().toString();

        search("actor=ann").body("items.action", contains("sample.taken", "probe.made"));
        search("action=probe").body("items", hasSize(2));
        search("action=probe.changed").body("items.actor", contains("bob"));
        search("action=%").body("items", empty());
        search("networkId=" + network).body("items.action", contains("probe.made"));
        search("from=" + second).body("items", hasSize(2));
        search("to=" + second).body("items.action", contains("probe.made"));
        search("from=yesterday").statusCode(400).body("errors.field", contains("from"));
        String next = search("limit=2").extract().path("next");
        search("limit=2&cursor=" + next).body("items.action", contains("probe.made"), "next", equalTo(null));
    }

    @Test
    void anExportHoldsEveryMatchingEventInOrder() {
        QuarkusTransaction.requiringNew()
                .run(() -> entities.createNativeQuery("""
                                insert into audit_pending (actor, action, subject_id, details)
                                select '=1+1', 'probe.made', ?1, '{"number":' || n || '}' from generate_series(1, 2001) n""")
                        .setParameter(1, subject.toString())
                        .executeUpdate());

        List<String> lines = export("jsonl");
        assertThat(lines).hasSize(2001);
        assertThat(JsonPath.from(lines.get(2000)).getInt("details.number")).isEqualTo(2001);
        assertThat(JsonPath.from(lines.get(2000)).getString("previousHash"))
                .isEqualTo(JsonPath.from(lines.get(1999)).getString("hash"));
        List<String> rows = export("csv");
        assertThat(rows).hasSize(2002);
        assertThat(rows.get(1)).contains(stored().get(0).hash()).doesNotContain(",=1+1");
    }

    private void record(String actor, Change change) {
        Actors.runAs(actor, () -> QuarkusTransaction.requiringNew().run(() -> audit.record(change)));
    }

    private List<AuditEvent> stored() {
        return events.oldestAfter(0, new EventFilter(null, subject.toString(), null, null, null, null), 1000);
    }

    private ValidatableResponse search(String query) {
        return given().get("/api/v1/audit?subjectId=" + subject + "&" + query).then();
    }

    private List<String> export(String format) {
        return given().get("/api/v1/audit/export?subjectId={id}&format={format}", subject, format)
                .asString()
                .lines()
                .toList();
    }
}

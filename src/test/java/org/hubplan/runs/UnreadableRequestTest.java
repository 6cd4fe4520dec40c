package org.hubplan.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.runs.Planner.FAR_OFF;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.UUID;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.junit.jupiter.api.Test;

@QuarkusTest
class UnreadableRequestTest {

    private final Planner planner = Planner.inProcess();

    @Inject
    AuditTrail audit;

    @Test
    void aRequestThatCannotBeReadWholeFailsAndHoldsUpNoOther() {
        String network = planner.store(TINY);
        String model = planner.submit(network, GREEDY, FAR_OFF);
        String unknown = copy(model, "{\"unheardOf\": 1}");
        String invalid = copy(model, "{\"demandFactor\": -1}");

        planner.awaitSuccess(planner.submit(network, GREEDY));

        assertThat(planner.awaitEnd(unknown).getString("failure")).contains("does not know the field", "unheardOf");
        assertThat(planner.awaitEnd(invalid).getString("state")).isEqualTo("failed");
        assertThat(planner.get("/runs?networkId=" + network).getList("items")).hasSize(4);
        planner.post("/runs/" + model + "/cancel", "");
    }

    /** The copy is ahead of all other runs, and its audit event vouches for it as that of a submitted run does. */
    private String copy(String run, String rules) {
        UUID id = UUID.randomUUID();
        QuarkusTransaction.requiringNew().run(() -> {
            RunEntity.getSession()
                    .createNativeMutationQuery("""
                            insert into run (id, network_id, revision, tags, algorithm, solver, alternatives, rules,
                                priority, submitted_by, created_at, state, queued_at)
                            select ?1, network_id, revision, tags, algorithm, solver, alternatives, ?2,
                                1000000, submitted_by, created_at, state, queued_at
                            from run where id = ?3""")
                    .setParameter(1, id)
                    .setParameter(2, rules)
                    .setParameter(3, UUID.fromString(run))
                    .executeUpdate();
            audit.record(Change.of("run.submitted", id).covering(new RequestContent()));
        });
        return id.toString();
    }
}

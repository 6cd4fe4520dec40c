package org.hubplan.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.Test;

/** The documented way in, on the packaged server with its real environment variables. */
class SignInIT {

    @Test
    void theFirstAdminIssuesATokenAndAnAbsentDatabaseLetsNobodyIn() throws IOException {
        try (TestPostgres postgres = new TestPostgres();
                ServerProcess server = Hubplan.packaged()
                        .on(postgres)
                        .with(Map.of("HUBPLAN_AUTH", "on"))
                        .serve()) {
            server.api().get("/networks").then().statusCode(401);
            String admin = Files.readString(server.dataDirectory().resolve("admin-token"))
                    .strip();

            String viewer = server.api()
                    .auth()
                    .oauth2(admin)
                    .body(Map.of("name", "auditor", "role", "viewer"))
                    .post("/tokens")
                    .path("token");

            server.api()
                    .auth()
                    .oauth2(viewer)
                    .get("/audit")
                    .then()
                    .body("items.actor", contains("token:first-admin", "system"));
            server.api().auth().oauth2(viewer).get("/audit/verify").then().body("intact", equalTo(true));
            postgres.stop();
            server.api().auth().oauth2(viewer).get("/me").then().statusCode(503);
            assertThat(server.log()).contains("admin-token").doesNotContain(admin, viewer);
        }
    }
}

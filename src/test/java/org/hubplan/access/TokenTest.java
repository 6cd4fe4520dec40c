package org.hubplan.access;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.core.NewCookie;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class TokenTest {
    @Inject
    TokenService tokens;

    @Inject
    BrowserSessions sessions;

    @Inject
    FirstAdmin firstAdmin;

    @Inject
    EntityManager entities;

    @Inject
    AuditTrail audit;

    private String admin;

    @BeforeEach
    void requireSignIn() {
        SignIn.require();
        admin = SignIn.token(Role.ADMIN).token();
    }

    @Test
    void aTokenIsShownOnceAndWorksUntilItIsRevoked() {
        try (CapturedLog log = new CapturedLog()) {
            Response issued =
                    as(admin).body(Map.of("name", "Zoë", "role", "planner")).post("/api/v1/tokens");
            String id = issued.path("id");
            String secret = issued.path("token");
            issued.then().statusCode(201).header("Location", endsWith("/api/v1/tokens/" + id));
            me(secret).body("name", equalTo("token:Zoë"), "role", equalTo("planner"));

            for (int time = 0; time < 2; time++) {
                as(admin).post("/api/v1/tokens/{id}/revoke", id).then().body("state", equalTo("revoked"));
            }

            String refusal = me(secret).statusCode(401).extract().asString();
            Response events = as(admin).get("/api/v1/audit?subjectId={id}", id);
            events.then()
                    .body("items.action", contains("token.revoked", "token.issued"))
                    .body("items.actor", contains("token:admin", "token:admin"));
            String listed = as(admin).get("/api/v1/tokens").asString();
            Object stored = entities.createNativeQuery("select string_agg(cast(t as text), '') from api_token t")
                    .getSingleResult();
            assertThat(listed).contains(id);
            assertThat(refusal + events.asString() + listed + stored + log.text())
                    .doesNotContain(secret);
        }
    }

    @Test
    void aViewerLearnsNeitherHolderNorExpiryFromTheRecord() {
        String viewer = SignIn.token(Role.VIEWER).token();
        tokens.revoke(
                tokens.issue(new TokenRequest("Quiet holder", Role.ADMIN, 3)).id());
        QuarkusTransaction.requiringNew()
                .run(() -> audit.record(Change.of("token.issued", "of 1.1.0").with("name", "Earlier holder")));

        for (String path :
                List.of("/api/v1/audit?", "/api/v1/audit/export?format=jsonl&", "/api/v1/audit/export?", "/audit?")) {
            assertThat(as(viewer)
                            .get(path + "action=token")
                            .then()
                            .statusCode(200)
                            .extract()
                            .asString())
                    .contains("issued")
                    .doesNotContain("Quiet holder", "Earlier holder", "expiresAt");
            assertThat(as(admin).get(path + "action=token").asString()).contains("Earlier holder");
        }
    }

    @Test
    void theLastAdminCannotRevokeTheirOwnToken() {
        UUID own = tokens.inForce(admin).orElseThrow().id();
        tokens.adminsInForce().stream()
                .map(ApiToken::id)
                .filter(id -> !id.equals(own))
                .forEach(tokens::revoke);

        as(admin).post("/api/v1/tokens/{id}/revoke", own).then().statusCode(409);
        me(admin).statusCode(200);
        SignIn.token(Role.ADMIN);
        as(admin).post("/api/v1/tokens/{id}/revoke", own).then().statusCode(200);
    }

    @Test
    void anExpiredTokenIsRefused() {
        IssuedToken expired = tokens.store("old", Role.ADMIN, -1, Secrets.newToken());

        me(expired.token()).statusCode(401).header("WWW-Authenticate", "Bearer");
        assertThat(tokens.get(expired.id()).state()).isEqualTo(ApiToken.State.EXPIRED);
        assertThat(sessions.signIn(expired.token())).isEmpty();
    }

    @Test
    void allFaultsOfARequestAreNamed() {
        as(admin)
                .body(Map.of("name", "two\nlines", "expiresInDays", 0))
                .post("/api/v1/tokens")
                .then()
                .statusCode(400)
                .body("errors.field", containsInAnyOrder("name", "role", "expiresInDays"));
    }

    @Test
    void tokensArePaged() {
        IssuedToken older = SignIn.token(Role.VIEWER);
        SignIn.token(Role.VIEWER);
        String next = as(admin).get("/api/v1/tokens?limit=1").path("next");
        as(admin)
                .get("/api/v1/tokens?limit=1&cursor={next}", next)
                .then()
                .body("items.id", contains(older.id().toString()));
    }

    @Test
    void aSessionEndsOnSignOutOrWithItsToken() {
        IssuedToken token = SignIn.token(Role.PLANNER);
        NewCookie office = sessions.signIn(token.token()).orElseThrow();
        NewCookie home = sessions.signIn(token.token()).orElseThrow();
        assertThat(office.isHttpOnly()).isTrue();
        assertThat(office.getMaxAge()).isEqualTo(Duration.ofHours(8).toSeconds());
        me(office).body("name", equalTo("token:planner"));

        sessions.signOut(office.getValue());
        me(office).statusCode(401);
        me(home).statusCode(200);

        tokens.revoke(token.id());
        me(home).statusCode(401);
    }

    @Test
    void aSessionExpires() {
        NewCookie cookie = sessions.signIn(admin).orElseThrow();
        QuarkusTransaction.requiringNew()
                .run(() -> entities.createNativeQuery(
                                "update browser_session set expires_at = expires_at - interval '9 hours'")
                        .executeUpdate());
        me(cookie).statusCode(401);
    }

    @Test
    void theFirstAdminTokenIsWrittenForItsOwnerAloneAndOnlyOnce(@TempDir Path directory) throws IOException {
        tokens.adminsInForce().forEach(token -> tokens.revoke(token.id()));
        Path file = directory.resolve("admin-token");
        try (CapturedLog log = new CapturedLog()) {
            firstAdmin.provide(Optional.of(directory));
            String secret = Files.readString(file).strip();
            firstAdmin.provide(Optional.of(directory));

            assertThat(file).hasContent(secret);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            assertThat(log.text()).contains(file.toString()).doesNotContain(secret);
            me(secret).body("role", equalTo("admin"));
        }
    }

    @Test
    void aNewAdminTokenInTheEnvironmentEndsTheOldForGood() {
        String first = Secrets.newSecret();
        String second = Secrets.newSecret();

        startWith(first);
        me(first).body("name", equalTo("token:first-admin"));
        startWith(second);
        startWith(first);

        me(first).statusCode(401);
        me(second).statusCode(200);
    }

    private void startWith(String adminToken) {
        SignIn.require(Map.of("hubplan.admin-token", adminToken));
        firstAdmin.provide(Optional.empty());
    }

    private static RequestSpecification as(String token) {
        return given().auth().oauth2(token).contentType("application/json");
    }

    private static ValidatableResponse me(String token) {
        return as(token).get("/api/v1/me").then();
    }

    private static ValidatableResponse me(NewCookie session) {
        return given().cookie(session.getName(), session.getValue())
                .get("/api/v1/me")
                .then();
    }
}

package org.hubplan.access;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.http.Cookie;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hubplan.testing.Nginx;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OidcTest {
    private static final List<String> PLANNERS = List.of("staff", "network-planning");
    private static TestProvider provider;

    private final Map<String, String> cookies = new HashMap<>();

    @BeforeAll
    static void startProvider() throws Exception {
        provider = new TestProvider();
    }

    @AfterAll
    static void stopProvider() {
        provider.close();
    }

    @BeforeEach
    void configure() {
        configure(Map.of());
    }

    private static void configure(Map<String, String> changes) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "hubplan.oidc.issuer",
                provider.issuer(),
                "hubplan.oidc.client-id",
                TestProvider.CLIENT_ID,
                "hubplan.oidc.client-secret",
                TestProvider.CLIENT_SECRET,
                "hubplan.oidc.roles-claim",
                "company/groups",
                "hubplan.oidc.viewer-role",
                "staff, auditors",
                "hubplan.oidc.planner-role",
                "network-planning"));
        settings.putAll(changes);
        SignIn.require(settings);
    }

    /** First, because the provider's keys are kept once they are known. */
    @Test
    @Order(1)
    void aProviderThatIsAwayIsTriedAgainAndStopsNoApiToken() {
        String token = provider.sign(provider.claims(PLANNERS));
        provider.away = true;
        try {
            me(token).statusCode(503);
            visit("/sign-in/company").then().header("Location", endsWith("/sign-in?error=temporarily_unavailable"));
            me(SignIn.token(Role.VIEWER).token()).statusCode(200).body("name", equalTo("token:viewer"));
        } finally {
            provider.away = false;
        }
        me(token).statusCode(200);
    }

    @Test
    void aCodeThatTheProviderDoesNotKnowSignsNobodyIn() {
        String back = visit(visit("/sign-in/company").header("Location")).header("Location");

        visit(back.replace("code=", "code=stale")).then().header("Location", endsWith("/sign-in?error=incomplete"));

        assertThat(cookies).isEmpty();
    }

    @Test
    void aValidTokenGetsTheHighestRoleThatItsClaimGives() {
        String token = provider.sign(provider.claims(PLANNERS));
        me(token).statusCode(200).body("name", equalTo("maria"), "role", equalTo("planner"));
        given().auth().oauth2(token).get("/api/v1/tokens").then().statusCode(403);
        me(provider.sign(provider.claims(List.of("auditors")))).body("role", equalTo("viewer"));
    }

    @Test
    void anExpiredTokenIsRefused() {
        assertRefused(changed(claims -> claims.setExpirationTime(
                NumericDate.fromSeconds(NumericDate.now().getValue() - 60))));
    }

    @Test
    void anotherIssuerIsRefused() {
        assertThat(assertRefused(changed(claims -> claims.setIssuer(provider.issuer() + "/other"))))
                .contains("issuer (iss) is " + provider.issuer() + "/other", "HUBPLAN_OIDC_ISSUER");
    }

    @Test
    void anotherAudienceIsRefused() {
        String payroll = changed(claims -> claims.setAudience("payroll"));
        assertThat(assertRefused(payroll)).contains("audience (aud) is payroll", "HUBPLAN_OIDC_AUDIENCE");
        assertThat(assertRefused(payroll)).as("the log, a second time").doesNotContain("payroll");
        assertThat(assertRefused(changed(claims -> claims.unsetClaim("aud")))).contains("(aud) is missing");
    }

    @Test
    void anotherKeyIsRefused() throws Exception {
        assertThat(assertRefused(TestProvider.sign(provider.claims(PLANNERS), TestProvider.newKey())))
                .contains("not signed by a key of the provider");
    }

    @ParameterizedTest
    @CsvSource({"nonce, n-1", "at_hash, x", "c_hash, x", "typ, ID", "token_use, id"})
    void anIdTokenIsNoBearerToken(String claim, String value) {
        JwtClaims claims = unmarked();
        claims.setClaim(claim, value);
        configure(Map.of("hubplan.oidc.unmarked-tokens", "accept"));

        me(provider.sign(claims)).statusCode(401).body("detail", containsString("ID token"));
    }

    @Test
    void aTokenThatMayBeAnIdTokenIsRefusedUnlessItIsNotForTheClient() {
        JwtClaims claims = unmarked();
        assertThat(assertRefused(provider.sign(claims))).contains("may be an ID token", "HUBPLAN_OIDC_AUDIENCE");

        configure(Map.of("hubplan.oidc.unmarked-tokens", "accept"));
        me(provider.sign(claims)).statusCode(200);

        AccessSettings own = SignIn.settings(Map.of(
                "hubplan.oidc.issuer",
                provider.issuer(),
                "hubplan.oidc.client-id",
                TestProvider.CLIENT_ID,
                "hubplan.oidc.audience",
                "api"));
        claims.setAudience("api");
        assertThat(own.oidc().orElseThrow().mayBeIdToken(Claims.of(provider.sign(claims))))
                .isFalse();
        claims.setAudience("api", TestProvider.CLIENT_ID);
        assertThat(own.oidc().orElseThrow().mayBeIdToken(Claims.of(provider.sign(claims))))
                .isTrue();
    }

    private static JwtClaims unmarked() {
        JwtClaims claims = provider.claims(PLANNERS);
        claims.unsetClaim("scope");
        return claims;
    }

    @ParameterizedTest
    @CsvSource({"typ, Bearer", "token_use, access", "scope, profile"})
    void anAccessTokenMayRepeatTheNonce(String claim, String value) {
        JwtClaims claims = unmarked();
        claims.setClaim("nonce", "n-1");
        claims.setClaim(claim, value);

        me(provider.sign(claims)).statusCode(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"https://example.com/roles", "\"https://example.com/roles\"", "https://example.com/app/roles"})
    void aClaimMayBeNamedByAUrl(String setting) {
        configure(Map.of("hubplan.oidc.roles-claim", setting, "hubplan.oidc.name-claim", "https://example.com/email"));
        JwtClaims claims = provider.claims(List.of());
        claims.setClaim("https://example.com/roles", PLANNERS);
        claims.setClaim("https://example.com/app", Map.of("roles", PLANNERS));
        claims.setClaim("https://example.com/email", "maria@example.com");

        me(provider.sign(claims)).body("role", equalTo("planner"), "name", equalTo("maria@example.com"));
    }

    @Test
    void aTokenWithoutTheNameClaimIsRefusedAndTheLogSaysWhich() {
        configure(Map.of("hubplan.oidc.name-claim", "email"));
        provider.groups = PLANNERS;

        assertThat(assertRefused(provider.sign(provider.claims(PLANNERS))))
                .contains("[email] (HUBPLAN_OIDC_NAME_CLAIM)", "preferred_username");
        for (Object unfit : List.of(" ", 7, List.of("maria"), "ma\0ria")) {
            assertRefused(changed(claims -> claims.setClaim("email", unfit)));
        }
        signInAtProvider().then().header("Location", endsWith("/sign-in?error=no_name"));
        assertThat(cookies).isEmpty();
    }

    @Test
    @EnabledIf(Nginx.IS_AT_HAND)
    void aUserOfManyGroupsSignsInThroughNginxOverTls() throws Exception {
        provider.groups = Stream.concat(
                        PLANNERS.stream(),
                        Stream.generate(() -> UUID.randomUUID().toString()).limit(200))
                .toList();
        try (Nginx nginx = Nginx.withTls(RestAssured.port, "")) {
            configure(Map.of("hubplan.public-url", nginx.url()));
            List<Cookie> set = new ArrayList<>(
                    visit(nginx.url() + "/sign-in").detailedCookies().asList());
            List<String> hops = new ArrayList<>();
            Response response = visit(nginx.url() + "/sign-in/company?next=%2Fruns%3Fname%3D" + "x".repeat(3000));
            for (; response.statusCode() == 302; response = visit(response.header("Location"))) {
                set.addAll(response.detailedCookies().asList());
                hops.add(response.header("Location"));
            }
            set.addAll(response.detailedCookies().asList());

            assertThat(response.statusCode()).isEqualTo(303);
            assertThat(response.header("Location")).isEqualTo("/runs");
            assertThat(hops).last().asString().startsWith(nginx.url() + "/sign-in/company?code=");
            assertThat(set)
                    .allMatch(cookie -> cookie.isSecured() && cookie.getValue().length() < 1000);
            assertThat(cookies).containsOnlyKeys("hubplan_form", BrowserSessions.COOKIE);
            visit(nginx.url() + "/api/v1/me").then().body("role", equalTo("planner"));
        }
    }

    @Test
    void aSessionCookieOfAnEarlierReleaseLeadsToTheProvider() {
        provider.groups = PLANNERS;
        cookies.put("q_session_pages", "tokens");

        signInAtProvider();

        assertThat(cookies).containsOnlyKeys(BrowserSessions.COOKIE);
    }

    @Test
    void anAccountWithoutARoleIsTold() {
        me(provider.sign(provider.claims(List.of("sales", "planner"))))
                .statusCode(403)
                .body("detail", containsString("none of the roles"));
    }

    @Test
    void aNameCannotPassForAToken() {
        me(changed(claims -> claims.setClaim("preferred_username", "token:ci"))).body("name", equalTo("oidc:token:ci"));
    }

    @Test
    void aBrowserSignsInAtTheProviderAndReturnsToItsPage() {
        provider.groups = PLANNERS;

        Response last = signInAtProvider();

        assertThat(last.header("Location")).endsWith("/runs?state=queued");
        assertThat(cookies).containsOnlyKeys(BrowserSessions.COOKIE);
        browser().get("/api/v1/me").then().body("name", equalTo("maria"), "role", equalTo("planner"));
    }

    @Test
    void aBrowserWithoutARoleGetsNoSession() {
        provider.groups = List.of("sales");

        signInAtProvider().then().header("Location", endsWith("/sign-in?error=no_role"));

        assertThat(cookies).isEmpty();
    }

    private Response signInAtProvider() {
        Response response = visit("/sign-in/company?next=%2Fruns%3Fstate%3Dqueued");
        assertThat(response.header("Location")).startsWith(provider.issuer() + "/authorize");
        while (response.statusCode() == 302) {
            response = visit(response.header("Location"));
        }
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(303);
        return response;
    }

    private Response visit(String address) {
        Response response = browser().get(address);
        response.detailedCookies().forEach(cookie -> {
            if (cookie.getMaxAge() == 0) {
                cookies.remove(cookie.getName());
            } else {
                cookies.put(cookie.getName(), cookie.getValue());
            }
        });
        return response;
    }

    private RequestSpecification browser() {
        return given().relaxedHTTPSValidation()
                .redirects()
                .follow(false)
                .urlEncodingEnabled(false)
                .cookies(cookies);
    }

    private static String changed(Consumer<JwtClaims> change) {
        JwtClaims claims = provider.claims(PLANNERS);
        change.accept(claims);
        return provider.sign(claims);
    }

    /** Returns what was logged. */
    private static String assertRefused(String token) {
        try (CapturedLog log = new CapturedLog()) {
            String answer = me(token)
                    .statusCode(401)
                    .contentType("application/problem+json")
                    .extract()
                    .asString();
            assertThat(answer + log.text()).doesNotContain(token.substring(token.lastIndexOf('.')));
            return log.text();
        }
    }

    private static ValidatableResponse me(String token) {
        return given().auth().oauth2(token).get("/api/v1/me").then();
    }
}

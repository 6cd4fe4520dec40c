package org.hubplan.access;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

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
        SignIn.require(Map.of(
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
        assertRefused(changed(claims -> claims.setIssuer(provider.issuer() + "/other")));
    }

    @Test
    void anotherAudienceIsRefused() {
        assertRefused(changed(claims -> claims.setAudience("payroll")));
        assertRefused(changed(claims -> claims.unsetClaim("aud")));
    }

    @Test
    void anotherKeyIsRefused() throws Exception {
        assertRefused(TestProvider.sign(provider.claims(PLANNERS), TestProvider.newKey()));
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
        return given().redirects().follow(false).urlEncodingEnabled(false).cookies(cookies);
    }

    private static String changed(Consumer<JwtClaims> change) {
        JwtClaims claims = provider.claims(PLANNERS);
        change.accept(claims);
        return provider.sign(claims);
    }

    private static void assertRefused(String token) {
        try (CapturedLog log = new CapturedLog()) {
            String answer = me(token)
                    .statusCode(401)
                    .contentType("application/problem+json")
                    .extract()
                    .asString();
            assertThat(answer + log.text()).doesNotContain(token.substring(token.lastIndexOf('.')));
        }
    }

    private static ValidatableResponse me(String token) {
        return given().auth().oauth2(token).get("/api/v1/me").then();
    }
}

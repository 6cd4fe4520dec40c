package org.hubplan.access;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every request goes to the test's own server; only the headers vary. */
@QuarkusTest
class LocalModeTest {

    @Test
    void theOperatingSystemUserIsAnAdmin() {
        me(Map.of())
                .body("name", equalTo(System.getProperty("user.name")))
                .body("role", equalTo("admin"), "signedIn", equalTo(false));
    }

    @ParameterizedTest
    @CsvSource({
        "Host, localhost:8080, 200",
        "Host, 127.0.0.1:8080, 200",
        "Host, [::1]:8080, 200",
        "Host, other.example, 403",
        "Host, localhost.other.example:8080, 403",
        "Host, 127.0.0.1.other.example, 403",
        "X-Forwarded-For, 127.0.0.1, 403",
        "Origin, https://other.example, 403",
        "Origin, http://localhost:1, 403",
        "Origin, null, 403",
        "Sec-Fetch-Site, cross-site, 403",
        "Sec-Fetch-Site, same-origin, 200"
    })
    void foreignPagesAreRefused(String header, String value, int status) {
        me(Map.of(header, value)).statusCode(status);
    }

    @Test
    void ownPagesAndLinksFromElsewherePass() {
        me(Map.of("Origin", RestAssured.baseURI + ":" + RestAssured.port)).statusCode(200);
        me(Map.of("Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")).statusCode(200);
    }

    @Test
    void withSignInAnyHostWorksButAForeignOriginStillDoesNot() {
        SignIn.require(Map.of("hubplan.public-url", "https://hubplan.example"));
        String bearer = "Bearer " + SignIn.token(Role.VIEWER).token();

        me(Map.of("Authorization", bearer, "Host", "inner.example", "Origin", "https://hubplan.example"))
                .statusCode(200);
        me(Map.of("Authorization", bearer, "Origin", "https://other.example"))
                .statusCode(403)
                .body("detail", containsString("another site"));
    }

    private static ValidatableResponse me(Map<String, String> headers) {
        return given().headers(headers).get("/api/v1/me").then();
    }
}

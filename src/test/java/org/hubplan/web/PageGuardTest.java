package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.access.Role;
import org.hubplan.access.SignIn;
import org.junit.jupiter.api.Test;

/** Walks every route of the workspace, so that one added without its guards fails the build. */
@QuarkusTest
class PageGuardTest {
    @Test
    void everyFormNeedsItsToken() {
        assertThat(routes(POST.class)).hasSizeGreaterThan(15).allSatisfy(route -> {
            Forms.browser().formParam("name", "x").post(route).then().statusCode(403);
            Forms.browser()
                    .formParam("formToken", "cd".repeat(24))
                    .post(route)
                    .then()
                    .statusCode(403);
            Forms.browser().multiPart("name", "x").post(route).then().statusCode(403);
            Forms.browser().post(route).then().statusCode(403);
            RestAssured.given().formParam("formToken", "").post(route).then().statusCode(403);
        });
    }

    @Test
    void everyPageNeedsAnIdentityWhereSignInIsOn() {
        SignIn.require();
        assertThat(routes(GET.class))
                .hasSizeGreaterThan(25)
                .filteredOn(route -> !route.equals("/sign-in"))
                .allSatisfy(route -> Forms.browser()
                        .accept("text/html")
                        .get(route)
                        .then()
                        .statusCode(303)
                        .header("Location", containsString("/sign-in")));
    }

    @Test
    void aViewerCanPostNothing() {
        String viewer = SignIn.token(Role.VIEWER).token();
        SignIn.require();
        assertThat(routes(POST.class))
                .filteredOn(route -> !route.startsWith("/sign-"))
                .allSatisfy(route -> Forms.browser()
                        .header("Authorization", "Bearer " + viewer)
                        .formParam("formToken", Forms.TOKEN)
                        .post(route)
                        .then()
                        .statusCode(403));
    }

    @Test
    void everyRouteAnswersWithAStrictPolicyAndNeverFails() {
        assertThat(routes(GET.class)).allSatisfy(route -> {
            var answer = Forms.browser().get(route);
            assertThat(answer.statusCode()).as(route).isLessThan(500);
            answer.then()
                    .header("Content-Security-Policy", containsString("default-src 'none'; script-src 'self';"))
                    .header("Content-Security-Policy", not(containsString("unsafe")));
        });
    }

    @Test
    void anUnknownAddressGetsAPage() {
        for (String address : List.of("/nowhere", "/runs/7", "/networks/" + UUID.randomUUID())) {
            Forms.browser().get(address).then().statusCode(404).body(containsString("There is no such page"));
        }
    }

    private static List<String> routes(Class<? extends Annotation> verb) {
        return pageMethods().stream()
                .filter(method -> method.isAnnotationPresent(verb))
                .map(method ->
                        method.getDeclaringClass().getAnnotation(Path.class).value()
                                + (method.isAnnotationPresent(Path.class)
                                        ? "/" + method.getAnnotation(Path.class).value()
                                        : ""))
                .map(route -> route.replace("//", "/")
                        .replaceAll("\\{(rank|revision)}", "1")
                        .replaceAll("\\{\\w+}", UUID.randomUUID().toString()))
                .toList();
    }

    private static List<Method> pageMethods() {
        return CDI.current().getBeanManager().getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .map(Bean::getBeanClass)
                .filter(type -> type.getName().startsWith("org.hubplan.web.") && type.isAnnotationPresent(Path.class))
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .toList();
    }
}

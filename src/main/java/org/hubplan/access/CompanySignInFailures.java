package org.hubplan.access;

import io.quarkus.oidc.OIDCException;
import io.quarkus.security.AuthenticationCompletionException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Takes a browser whose company sign-in went wrong back to the sign-in page, where Quarkus would show a bare error. */
@Singleton
final class CompanySignInFailures {

    void install(@Observes Router router) {
        router.route(SignInPaths.COMPANY).order(Integer.MIN_VALUE).failureHandler(CompanySignInFailures::handle);
    }

    private static void handle(RoutingContext request) {
        if (request.failure() instanceof OIDCException) {
            backToSignIn(request, "temporarily_unavailable");
        } else if (request.failure() instanceof AuthenticationCompletionException) {
            backToSignIn(request, "incomplete");
        } else {
            request.next();
        }
    }

    private static void backToSignIn(RoutingContext request, String error) {
        request.response()
                .setStatusCode(303)
                .putHeader("Location", SignInPaths.PAGE + "?error=" + error)
                .end();
    }
}

package org.hubplan.http;

import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.quarkus.security.ForbiddenException;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever a resource throws into problem details, or into a page for a browser. */
public final class ProblemResponses {
    private static final int SECONDS_BEFORE_RETRY = 5;

    private final Instance<ProblemPage> page;

    ProblemResponses(Instance<ProblemPage> page) {
        this.page = page;
    }

    /** The narrower types are listed to displace the mappers that Quarkus has for them. */
    @ServerExceptionMapper({
        Throwable.class,
        WebApplicationException.class,
        MismatchedInputException.class,
        ForbiddenException.class
    })
    public Response respond(Throwable failure, RoutingContext request) {
        if (failure instanceof WebApplicationException redirect
                && redirect.getResponse().getStatus() < 400) {
            return redirect.getResponse();
        }
        if (request.response().headWritten()) {
            AnswerSpool.breakOff(request.response(), failure);
            return Response.serverError().build();
        }
        ProblemDetails problem = Problems.describe(failure);
        Response.ResponseBuilder response = Response.status(problem.status());
        if (problem.status() == 503) {
            response.header(HttpHeaders.RETRY_AFTER, SECONDS_BEFORE_RETRY);
        }
        if (problem.status() == 413 || problem.status() == 507) {
            UnreadBody.discardAfterAnswer(request);
        }
        if (page.isResolvable() && !request.normalizedPath().startsWith("/api/")) {
            return response.type("text/html;charset=UTF-8")
                    .entity(page.get().html(problem))
                    .build();
        }
        return response.type(ProblemDetails.MEDIA_TYPE).entity(problem).build();
    }
}

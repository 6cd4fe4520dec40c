package org.hubplan.alternatives;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.http.Bodies;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Idempotency;
import org.hubplan.runs.Run;
import org.hubplan.solver.insight.ErrorScope;
import org.hubplan.solver.insight.Estimates;
import org.hubplan.solver.insight.Outage;
import org.hubplan.solver.insight.Risk;
import org.jspecify.annotations.Nullable;

/** The routes that ask what a plan would gain from more capacity or fewer rules, and lose in a failure. */
@Path(PartialPlanResource.RUNS)
@Tag(name = "Alternatives")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.VIEWER)
public class InsightResource {
    private static final String ERROR = "The standard deviation of demand about its forecast, from 0 to 100.";
    private static final String SCOPE = "Which terminals are off together. Default: area, those of one concentrator.";

    private final PlanInsights insights;
    private final PlanRisks risks;

    InsightResource(PlanInsights insights, PlanRisks risks) {
        this.risks = risks;
        this.insights = insights;
    }

    @GET
    @Path("{id}/alternatives/{rank}/estimates")
    @Operation(
            operationId = "getEstimates",
            summary = "Where more capacity would save most, and what each rule costs",
            description = "These are estimates. Post one to `trials` for a run that tests it.")
    public Estimates estimates(@PathParam("id") UUID id, @PathParam("rank") int rank) {
        return insights.estimates(new AlternativeRef(id, rank));
    }

    @POST
    @Path("{id}/alternatives/{rank}/trials")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Roles.PLANNER)
    @Operation(
            operationId = "submitTrial",
            summary = "Queue a run that tests an estimate",
            description = "More capacity is tried on a copy of the network, which this creates.")
    @APIResponseSchema(value = Run.class, responseCode = "202", responseDescription = "The new run is in the queue.")
    public Response submit(
            @PathParam("id") UUID id,
            @PathParam("rank") int rank,
            @HeaderParam(Idempotency.HEADER) @Nullable String key,
            @Nullable Trial trial) {
        return accepted(insights.submit(new AlternativeRef(id, rank), Bodies.required(trial), key));
    }

    @GET
    @Path("{id}/alternatives/{rank}/outages")
    @Operation(
            operationId = "listOutages",
            summary = "Per concentrator, how much of its demand the others can take if it fails")
    public Page<Outage> outages(@PathParam("id") UUID id, @PathParam("rank") int rank, @BeanParam PageQuery page) {
        return Pages.slice(insights.outages(new AlternativeRef(id, rank)), page);
    }

    @GET
    @Path("{id}/alternatives/{rank}/risk")
    @Operation(
            operationId = "getRisk",
            summary =
                    "The chance of an overload if demands differ from their forecast, and the reserve that makes it small")
    public Risk risk(
            @PathParam("id") UUID id,
            @PathParam("rank") int rank,
            @QueryParam("errorPercent") @Parameter(description = ERROR, required = true) @Nullable Double errorPercent,
            @QueryParam("errorBy") @Parameter(description = SCOPE) @Nullable ErrorScope errorBy) {
        return risks.of(new AlternativeRef(id, rank), errorPercent, errorBy);
    }

    @POST
    @Path("{id}/alternatives/{rank}/safer-run")
    @RolesAllowed(Roles.PLANNER)
    @Operation(
            operationId = "submitSaferRun",
            summary = "Queue a run with the reserve that the plan's risk calls for",
            description = "409 where the plan is safe as it is.")
    @APIResponseSchema(value = Run.class, responseCode = "202", responseDescription = "The new run is in the queue.")
    public Response submitSafer(
            @PathParam("id") UUID id,
            @PathParam("rank") int rank,
            @QueryParam("errorPercent") @Parameter(description = ERROR, required = true) @Nullable Double errorPercent,
            @QueryParam("errorBy") @Parameter(description = SCOPE) @Nullable ErrorScope errorBy,
            @HeaderParam(Idempotency.HEADER) @Nullable String key) {
        return accepted(risks.submitSafer(new AlternativeRef(id, rank), errorPercent, errorBy, key));
    }

    private static Response accepted(Run run) {
        return Response.accepted(run)
                .header(HttpHeaders.LOCATION, PartialPlanResource.RUNS + "/" + run.id())
                .build();
    }
}

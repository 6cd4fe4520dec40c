package org.hubplan.decisions;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/networks")
@Tag(name = "Decisions")
@RolesAllowed(Roles.VIEWER)
class NetworkHistoryResource {
    private static final LocalTime END_OF_DAY = LocalTime.MAX.truncatedTo(ChronoUnit.MICROS);
    private static final int LAST_YEAR = 9999;

    private final DecisionHistory history;
    private final DecisionReports reports;
    private final Timelines timelines;

    NetworkHistoryResource(DecisionHistory history, DecisionReports reports, Timelines timelines) {
        this.history = history;
        this.reports = reports;
        this.timelines = timelines;
    }

    @GET
    @Path("{id}/decision")
    @Operation(operationId = "getDecisionInForce", summary = "The decision in force now, on a date or at a moment")
    public Decision inForce(
            @PathParam("id") UUID id,
            @QueryParam("on") @Parameter(description = "At the end of this day in UTC.") @Nullable LocalDate on,
            @QueryParam("at") @Parameter(description = "At this moment.") @Nullable Instant at) {
        InputErrors errors = new InputErrors();
        if (on != null && at != null) {
            errors.add("on", "cannot be given together with at");
        }
        if (on != null && (on.getYear() < 1 || on.getYear() > LAST_YEAR)) {
            errors.add("on", "must be a date such as 2027-01-05");
        }
        errors.throwIfAny();
        Instant moment = on == null ? at : on.atTime(END_OF_DAY).toInstant(ZoneOffset.UTC);
        return history.inForce(id, moment)
                .orElseThrow(() -> new NotFoundProblem("Network %s has no decision in force at %s."
                        .formatted(id, Objects.toString(moment, "present"))));
    }

    @GET
    @Path("{id}/timeline")
    @Operation(operationId = "getTimeline", summary = "A network's revisions, runs and decisions, newest first")
    public Page<TimelineEntry> timeline(
            @PathParam("id") UUID id,
            @QueryParam("kind") @Parameter(description = "May be repeated. Default: all.")
                    List<TimelineEntry.Kind> kinds,
            @BeanParam PageQuery page) {
        return timelines.of(id, kinds.stream().filter(Objects::nonNull).toList(), page);
    }

    @GET
    @Path("{id}/homing")
    @Operation(operationId = "getHoming", summary = "One terminal's concentrator in each decision, newest first")
    public Page<Homing> homing(
            @PathParam("id") UUID id,
            @QueryParam("terminal") @Parameter(required = true) @Nullable String terminal,
            @BeanParam PageQuery page) {
        if (terminal == null || terminal.isEmpty()) {
            throw new InvalidInputException("terminal", "is required: the id of a terminal");
        }
        return reports.homing(id, null, terminal, page);
    }
}

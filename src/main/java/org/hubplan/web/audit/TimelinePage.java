package org.hubplan.web.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.decisions.TimelineEntry;
import org.hubplan.decisions.Timelines;
import org.hubplan.http.PageQuery;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.RunService;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/networks")
@RolesAllowed(Roles.VIEWER)
class TimelinePage {
    private final Visit visit;
    private final NetworkService networks;
    private final Timelines timelines;
    private final DecisionHistory decisions;
    private final RunService runs;

    TimelinePage(
            Visit visit, NetworkService networks, Timelines timelines, DecisionHistory decisions, RunService runs) {
        this.visit = visit;
        this.networks = networks;
        this.timelines = timelines;
        this.decisions = decisions;
        this.runs = runs;
    }

    @GET
    @Path("{id}/timeline")
    public Response show(
            @PathParam("id") UUID id,
            @QueryParam("kind") TimelineEntry.@Nullable Kind kind,
            @BeanParam PageQuery page) {
        Instant dayAfter = visit.fields().day("on", 1);
        Instant endOfDay = dayAfter == null ? null : dayAfter.minusMillis(1);
        List<TimelineEntry.Kind> kinds = kind == TimelineEntry.Kind.DECISION
                ? List.of(TimelineEntry.Kind.DECISION, TimelineEntry.Kind.WITHDRAWAL)
                : Stream.ofNullable(kind).toList();
        return visit.page("audit/timeline")
                .with("network", networks.get(id))
                .with("entries", timelines.of(id, kinds, page).map(this::row))
                .with("onDay", endOfDay != null)
                .with("decision", decisions.inForce(id, endOfDay).orElse(null))
                .ok();
    }

    private TimelineRow row(TimelineEntry entry) {
        UUID run = entry.runId();
        UUID decision = entry.decisionId();
        return new TimelineRow(
                entry,
                run == null || decision != null ? null : runs.get(run),
                decision == null ? null : decisions.get(decision));
    }
}

package org.hubplan.web.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.replay.Replay;
import org.hubplan.replay.ReplayService;
import org.hubplan.runs.RunService;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;

@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class ReplayPages {
    private final Visit visit;
    private final RunService runs;
    private final ReplayService replays;

    ReplayPages(Visit visit, RunService runs, ReplayService replays) {
        this.visit = visit;
        this.runs = runs;
        this.replays = replays;
    }

    @GET
    @Path("{id}/replays")
    public Response list(@PathParam("id") UUID id, @BeanParam PageQuery page) {
        Page<Replay> found = replays.ofRun(id, page);
        return visit.page("audit/replays")
                .with("run", runs.get(id))
                .with("replays", found)
                .with(
                        "live",
                        found.items().stream()
                                .anyMatch(replay -> !replay.state().hasEnded()))
                .ok();
    }

    @POST
    @Path("{id}/replays")
    @RolesAllowed(Roles.PLANNER)
    public Response request(@PathParam("id") UUID id) {
        replays.request(id);
        return Html.redirect("/runs/" + id + "/replays");
    }

    @POST
    @Path("{id}/replays/{replay}/cancel")
    @RolesAllowed(Roles.PLANNER)
    public Response cancel(@PathParam("replay") UUID replay) {
        return Html.redirect("/runs/" + replays.cancel(replay).runId() + "/replays");
    }
}

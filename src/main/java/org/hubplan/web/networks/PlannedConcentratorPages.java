package org.hubplan.web.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.PageRoutes;
import org.jspecify.annotations.Nullable;

/** A network's concentrators under one of a run's plans. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class PlannedConcentratorPages {
    private final NetworkService networks;
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;
    private final ConcentratorViews views;

    PlannedConcentratorPages(
            NetworkService networks, RunService runs, RunInputs inputs, RunResults results, ConcentratorViews views) {
        this.networks = networks;
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
        this.views = views;
    }

    @GET
    @Path("{id}/alternatives/{rank}/concentrators")
    public Response inPlan(
            @PathParam("id") UUID id, @PathParam("rank") int rank, @QueryParam("period") @Nullable String period) {
        Run run = runs.get(id);
        Stage stage =
                Stage.of(inputs.scenario(run), results.alternative(id, rank).plan(), period);
        return views.page(stage.scenario(), stage.plan())
                .with("period", stage.name())
                .with("network", networks.get(run.networkId()))
                .with("revision", run.revision())
                .with("run", run)
                .with("rank", rank)
                .with(
                        "mapAddress",
                        Address.of("/runs/" + id + "/alternatives/" + rank + "/map")
                                .with("compare", "none")
                                .with("period", period))
                .with(
                        "terminalAddress",
                        Address.of("/runs/" + id + "/alternatives")
                                .with("rank", rank)
                                .with("period", period))
                .ok();
    }
}

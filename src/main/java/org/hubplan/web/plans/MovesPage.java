package org.hubplan.web.plans;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;

/** A plan's moves, in an order that can be carried out. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class MovesPage {
    private static final int MOVES_PER_PAGE = 200;

    private final Visit visit;
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;

    MovesPage(Visit visit, RunService runs, RunInputs inputs, RunResults results) {
        this.visit = visit;
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
    }

    @GET
    @Path("{id}/alternatives/{rank}/moves")
    public Response show(@PathParam("id") UUID id, @PathParam("rank") int rank) {
        Run run = runs.get(id);
        Stage stage = Stage.of(
                inputs.scenario(run),
                results.alternative(id, rank).plan(),
                visit.fields().text("period"));
        List<OrderedMove> moves = OrderedMove.all(stage);
        return visit.page("plans/moves")
                .with("run", run)
                .with("rank", rank)
                .with("period", stage.name())
                .with("waves", moves.isEmpty() ? 0 : moves.get(moves.size() - 1).wave())
                .with(
                        "outages",
                        moves.stream().filter(move -> move.to() == null).count())
                .with("steps", Slice.of(moves, MOVES_PER_PAGE, visit, "page"))
                .ok();
    }
}

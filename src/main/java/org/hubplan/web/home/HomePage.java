package org.hubplan.web.home;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.formats.imports.Reimport;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputErrors;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunService;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/")
class HomePage {
    private static final PageQuery FEW = PageQuery.of(6, null);

    private static final int USUAL_HOURS = 24;
    private static final int MOST_HOURS = 31 * 24;

    private final Visit visit;
    private final NetworkService networks;
    private final RunService runs;
    private final Briefings briefings;
    private final DecisionHistory decisions;

    HomePage(Visit visit, NetworkService networks, RunService runs, Briefings briefings, DecisionHistory decisions) {
        this.visit = visit;
        this.networks = networks;
        this.runs = runs;
        this.briefings = briefings;
        this.decisions = decisions;
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    public Response show(@QueryParam("hours") @Nullable Integer asked) {
        InputErrors errors = new InputErrors();
        errors.checkRange("hours", asked, 1, MOST_HOURS);
        errors.throwIfAny();
        List<StoredNetwork> newest = networks.search(null, false, FEW).items();
        if (newest.isEmpty()) {
            return visit.page("welcome").ok();
        }
        int hours = asked == null ? USUAL_HOURS : asked;
        return visit.page("home")
                .with("hours", hours)
                .with("briefing", briefings.ofLast(Duration.ofHours(hours)))
                .with("networks", newest)
                .with("decisions", decisions.search(null, null, FEW).items())
                .ok();
    }

    @POST
    @Path("example")
    @RolesAllowed(Roles.PLANNER)
    public Response solveExample() throws IOException {
        Example example = Example.named(visit.fields().text("example"));
        Reimport.Outcome read = Reimport.first(example.request());
        UUID id = networks.create(read.outcome().networkOrThrow(), read.provenance())
                .id();
        RunRequest request =
                new RunRequest(id, null, "First look", null, "standard", null, null, null, null, null, null, null);
        return Html.redirect(Submit.following(runs.submit(request, null)));
    }
}

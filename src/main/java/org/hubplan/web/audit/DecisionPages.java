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
import org.hubplan.alternatives.EditedPlans;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.decisions.DecisionRequest;
import org.hubplan.decisions.DecisionService;
import org.hubplan.http.PageQuery;
import org.hubplan.model.result.Alternative;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;

@PageRoutes
@Path("/decisions")
@RolesAllowed(Roles.VIEWER)
class DecisionPages {
    private final Visit visit;
    private final DecisionService decisions;
    private final DecisionHistory history;
    private final DecisionDocument document;
    private final RunService runs;
    private final RunResults results;
    private final EditedPlans edited;
    private final LaterRevisions later;

    DecisionPages(
            Visit visit,
            DecisionService decisions,
            DecisionHistory history,
            DecisionDocument document,
            RunService runs,
            RunResults results,
            EditedPlans edited,
            LaterRevisions later) {
        this.edited = edited;
        this.later = later;
        this.visit = visit;
        this.decisions = decisions;
        this.history = history;
        this.document = document;
        this.runs = runs;
        this.results = results;
    }

    @GET
    public Response list(@BeanParam PageQuery page) {
        return visit.page("audit/decisions")
                .with("decisions", history.search(null, null, page))
                .ok();
    }

    @GET
    @Path("new")
    @RolesAllowed(Roles.PLANNER)
    public Response form() {
        return adoption(chosen()).ok();
    }

    /** The form names the decision that it showed as in force, so that nobody supersedes one they have not seen. */
    @POST
    @RolesAllowed(Roles.PLANNER)
    public Response adopt() {
        AlternativeRef chosen = chosen();
        Fields fields = visit.fields();
        DecisionRequest request =
                new DecisionRequest(chosen.runId(), chosen.rank(), fields.text("rationale"), fields.text("supersedes"));
        return visit.form()
                .submit(
                        () -> Html.redirect(
                                "/decisions/" + decisions.adopt(request).id()),
                        () -> adoption(chosen));
    }

    @GET
    @Path("{id}")
    public Response show(@PathParam("id") UUID id) {
        return document.of(id).ok();
    }

    @POST
    @Path("{id}/withdraw")
    @RolesAllowed(Roles.PLANNER)
    public Response withdraw(@PathParam("id") UUID id) {
        String reason = visit.fields().text("reason");
        return visit.form()
                .submit(
                        () -> Html.redirect(
                                "/decisions/" + decisions.withdraw(id, reason).id()),
                        () -> document.of(id));
    }

    private AlternativeRef chosen() {
        Fields fields = visit.fields();
        UUID runId = fields.id("runId");
        Integer rank = fields.whole("rank");
        fields.throwIfAny();
        return new AlternativeRef(runId, rank);
    }

    private Html adoption(AlternativeRef chosen) {
        Run run = runs.get(chosen.runId());
        Alternative plan = results.alternative(run.id(), chosen.rank());
        return visit.page("audit/adopt")
                .with("run", run)
                .with("chosen", plan)
                .with("figures", edited.besideBestFound(run, plan))
                .with("fits", later.ofCandidate(run, plan.plan()))
                .with("today", results.summary(run.id()).today())
                .with("inForce", history.inForce(run.networkId(), null).orElse(null));
    }
}

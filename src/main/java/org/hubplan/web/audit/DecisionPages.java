package org.hubplan.web.audit;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.decisions.DecisionReport;
import org.hubplan.decisions.DecisionReports;
import org.hubplan.decisions.DecisionRequest;
import org.hubplan.decisions.DecisionService;
import org.hubplan.http.PageQuery;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;

@PageRoutes
@Path("/decisions")
@RolesAllowed(Roles.VIEWER)
class DecisionPages {
    private static final int ROWS_PER_PAGE = 1000;

    private final Visit visit;
    private final DecisionService decisions;
    private final DecisionHistory history;
    private final DecisionReports reports;
    private final RunService runs;
    private final RunResults results;
    private final ObjectMapper json;

    DecisionPages(
            Visit visit,
            DecisionService decisions,
            DecisionHistory history,
            DecisionReports reports,
            RunService runs,
            RunResults results,
            ObjectMapper json) {
        this.visit = visit;
        this.decisions = decisions;
        this.history = history;
        this.reports = reports;
        this.runs = runs;
        this.results = results;
        this.json = json;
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
        return report(id).ok();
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
                        () -> report(id));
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
        return visit.page("audit/adopt")
                .with("run", run)
                .with("chosen", results.alternative(run.id(), chosen.rank()))
                .with("today", results.summary(run.id()).today())
                .with("inForce", history.inForce(run.networkId(), null).orElse(null));
    }

    /** The rules and settings in full, since their wording leaves out long lists and rare settings. */
    private String recorded(Run run) {
        ObjectNode request = json.createObjectNode();
        request.set("rules", json.valueToTree(run.rules()));
        request.set("solver", json.valueToTree(run.solver()));
        request.set("alternatives", json.valueToTree(run.alternatives()));
        request.forEach(part -> ((ObjectNode) part)
                .properties()
                .removeIf(field -> field.getValue().isNull()));
        return request.toString();
    }

    private Html report(UUID id) {
        DecisionReport report = reports.report(id);
        return visit.page("audit/report")
                .with("report", report)
                .with(
                        "decimals",
                        Show.decimalsOf(Stream.concat(
                                        Stream.of(report.chosen()),
                                        report.passedOver().stream().map(RankedFigures::figures))
                                .map(Figures::cost)
                                .toList()))
                .with("recorded", recorded(report.run()))
                .with("hasToday", results.summary(report.run().id()).today() != null)
                .with("moves", Slice.of(report.moves(), ROWS_PER_PAGE, visit, "page"));
    }
}

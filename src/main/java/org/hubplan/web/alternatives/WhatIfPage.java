package org.hubplan.web.alternatives;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hubplan.access.Roles;
import org.hubplan.alternatives.PlanInsights;
import org.hubplan.alternatives.PlanRisks;
import org.hubplan.alternatives.Trial;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.solver.insight.ErrorScope;
import org.hubplan.solver.insight.Outage;
import org.hubplan.solver.insight.Risk;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.RuleWords;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;
import org.jspecify.annotations.Nullable;

/** For one plan: what is worth buying, what happens if a concentrator fails, and how safe it is. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class WhatIfPage {
    private static final int ROWS_PER_PAGE = 50;
    private static final int MOST_AT_RISK = 15;

    private final Visit visit;
    private final RunService runs;
    private final RunResults results;
    private final RunInputs inputs;
    private final PlanRisks risks;
    private final PlanInsights insights;

    WhatIfPage(
            Visit visit,
            RunService runs,
            RunResults results,
            RunInputs inputs,
            PlanRisks risks,
            PlanInsights insights) {
        this.visit = visit;
        this.runs = runs;
        this.results = results;
        this.inputs = inputs;
        this.risks = risks;
        this.insights = insights;
    }

    @GET
    @Path("{id}/what-if")
    public Response show(@PathParam("id") UUID id, @QueryParam("rank") @DefaultValue("1") int rank) {
        Run run = runs.get(id);
        AlternativeRef plan = new AlternativeRef(id, rank);
        Scenario scenario = inputs.scenario(run);
        Network network = scenario.network();
        boolean isDesign = network.tiers() > 1 || network.hasTrenches();
        List<Outage> outages = isDesign ? List.of() : insights.outages(plan);
        Risk risk = risk(plan);
        return visit.page("alternatives/what-if")
                .with("run", run)
                .with("chosen", results.alternative(id, rank))
                .with("notable", results.notable(id))
                .with("estimates", scenario.isOrdinary() ? insights.estimates(plan) : null)
                .with("isDesign", isDesign)
                .with("risk", risk)
                .with(
                        "atRisk",
                        risk == null
                                ? null
                                : risk.concentrators().stream()
                                        .limit(MOST_AT_RISK)
                                        .toList())
                .with(
                        "ruleWords",
                        run.rules().inEffect().stream()
                                .collect(Collectors.toMap(
                                        Rule::name, rule -> RuleWords.inBrief(rule, run.rules(), () -> network))))
                .with("names", network.concentrators().stream().collect(Collectors.toMap(Concentrator::id, Show::site)))
                .with(
                        "covered",
                        outages.stream()
                                .filter(outage -> outage.strandedTerminals() == 0)
                                .count())
                .with("outages", Slice.of(outages, ROWS_PER_PAGE, visit, "page"))
                .ok();
    }

    /** Null until an error is stated; a faulty one is noted in the form. */
    private @Nullable Risk risk(AlternativeRef plan) {
        Fields fields = visit.fields();
        try {
            Double error = fields.number("errorPercent");
            ErrorScope scope = fields.choice("errorBy", ErrorScope.class);
            fields.throwIfAny();
            return error == null ? null : risks.of(plan, error, scope);
        } catch (InvalidInputException invalid) {
            visit.form().refuse(invalid.errors());
            return null;
        }
    }

    @POST
    @Path("{id}/safer")
    @RolesAllowed(Roles.PLANNER)
    public Response submitSafer(@PathParam("id") UUID id) {
        Fields fields = visit.fields();
        AlternativeRef plan = new AlternativeRef(id, fields.whole("rank"));
        Double error = fields.number("errorPercent");
        ErrorScope scope = fields.choice("errorBy", ErrorScope.class);
        fields.throwIfAny();
        return Html.redirect(Submit.following(
                risks.submitSafer(plan, error, scope, visit.form().idempotencyKey())));
    }

    @POST
    @Path("{id}/trials")
    @RolesAllowed(Roles.PLANNER)
    public Response submit(@PathParam("id") UUID id) {
        Fields fields = visit.fields();
        AlternativeRef plan = new AlternativeRef(id, fields.whole("rank"));
        Double extra = fields.number("extraCapacity");
        fields.throwIfAny();
        String site = visit.form().value("concentrator");
        Trial trial = new Trial(fields.text("rule"), site.isEmpty() ? null : site, extra);
        return Html.redirect(
                Submit.following(insights.submit(plan, trial, visit.form().idempotencyKey())));
    }
}

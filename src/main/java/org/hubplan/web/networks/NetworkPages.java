package org.hubplan.web.networks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionDifference;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.runs.RunFilter;
import org.hubplan.runs.RunHistory;
import org.hubplan.web.map.Load;
import org.hubplan.web.map.MapPlan;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/networks")
@RolesAllowed(Roles.VIEWER)
class NetworkPages {
    private static final int LOADS_PER_PAGE = 40;
    private static final int RECENT_RUNS = 5;
    private static final int CHANGES_LISTED = 200;

    private final Visit visit;
    private final NetworkService networks;
    private final RunHistory runs;
    private final DecisionHistory decisions;
    private final AdoptedHoming adopted;

    NetworkPages(
            Visit visit, NetworkService networks, RunHistory runs, DecisionHistory decisions, AdoptedHoming adopted) {
        this.adopted = adopted;
        this.visit = visit;
        this.networks = networks;
        this.runs = runs;
        this.decisions = decisions;
    }

    @GET
    public Response list(
            @QueryParam("name") @Nullable String name,
            @QueryParam("archived") @DefaultValue("false") boolean archived,
            @BeanParam PageQuery page) {
        return visit.page("networks/list")
                .with("archived", archived)
                .with("networks", networks.search(name, archived, page))
                .ok();
    }

    @GET
    @Path("{id}")
    public Response show(@PathParam("id") UUID id, @QueryParam("revision") @Nullable Integer number) {
        RevisionSummary revision = networks.revision(id, number);
        Network network = networks.load(id, revision.revision());
        Scenario scenario = Scenario.of(network);
        Checker checker = new Checker(scenario);
        Plan current = checker.withSizes(network.currentPlan());
        Assessment today = checker.assess(current);
        List<Load> loads = Load.of(scenario, current, today, null);
        Double demand = revision.totalDemand();
        RunFilter itsRuns = new RunFilter();
        itsRuns.networkId = id;
        Decision decision = decisions.inForce(id, null).orElse(null);
        return visit.page("networks/show")
                .with("network", networks.get(id))
                .with("revision", revision)
                .with("opens", Address.of("/networks/" + id + "/concentrators").with("revision", revision.revision()))
                .with("provenance", networks.provenance(id, revision.revision()))
                .with("routed", network.routes() != null)
                .with("drawable", MapSites.canBeDrawn(network))
                .with(
                        "fill",
                        demand == null || revision.totalCapacity() == 0
                                ? null
                                : 100 * demand / revision.totalCapacity())
                .with("lacksCapacity", demand != null && demand > revision.totalCapacity())
                .with("today", today)
                .with("sized", network.hasSizes())
                .with("homed", network.currentPlan().assignment(network).size())
                .with("tiers", network.tiers())
                .with("dug", network.hasTrenches())
                // Today names no parents and no ways, so its cost would leave them out.
                .with("pricedToday", network.tiers() == 1 && !network.hasTrenches())
                .with("overloaded", loads.stream().filter(Load::overloaded).count())
                .with("loads", Slice.of(Load.fullestFirst(loads), LOADS_PER_PAGE, visit, "loadPage"))
                .with("decision", decision)
                .with("outstanding", decision == null ? null : adopted.outstanding(decision, network))
                .with(
                        "runs",
                        runs.search(itsRuns, PageQuery.of(RECENT_RUNS, null)).items())
                .ok();
    }

    /** With the changes between two of them: by default those of the newest. */
    @GET
    @Path("{id}/revisions")
    public Response revisions(
            @PathParam("id") UUID id,
            @QueryParam("from") @Nullable Integer from,
            @QueryParam("to") @Nullable Integer to,
            @BeanParam PageQuery page) {
        StoredNetwork network = networks.get(id);
        int later = Objects.requireNonNullElse(to, network.revision());
        int earlier = Objects.requireNonNullElse(from, Math.max(1, later - 1));
        RevisionDifference difference = null;
        try {
            difference = network.revision() == 1 ? null : networks.difference(id, earlier, later, CHANGES_LISTED);
        } catch (NotFoundProblem unknown) {
            visit.form()
                    .refuse(List.of(InputError.inField("", "The revisions are numbered 1 to " + network.revision())));
        }
        visit.form().preset("from", earlier).preset("to", later);
        return visit.page("networks/revisions")
                .with("network", network)
                .with("revisions", networks.revisions(id, page))
                .with("difference", difference)
                .with("before", difference == null ? null : networks.load(id, earlier))
                .with("after", difference == null ? null : networks.load(id, later))
                .ok();
    }

    @POST
    @Path("{id}/revisions/{revision}/adopted-homing")
    @RolesAllowed(Roles.PLANNER)
    public Response takeAdoptedHoming(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        UUID decision = visit.fields().id("decision");
        if (decision == null) {
            throw new InvalidInputException("decision", "must be the id of the decision in force");
        }
        adopted.store(id, revision, decision);
        return Html.redirect("/networks/" + id + "/revisions");
    }

    @POST
    @Path("{id}/archive")
    @RolesAllowed(Roles.PLANNER)
    public Response archive(@PathParam("id") UUID id) {
        networks.setArchived(id, visit.form().has("archived", true));
        return Html.redirect("/networks/" + id);
    }

    @GET
    @Path("{id}/revisions/{revision}/map-sites")
    @Produces(MediaType.APPLICATION_JSON)
    public MapSites mapSites(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        return MapSites.of(networks.load(id, revision));
    }

    @GET
    @Path("{id}/revisions/{revision}/map-today")
    @Produces(MediaType.APPLICATION_JSON)
    public MapPlan mapToday(@PathParam("id") UUID id, @PathParam("revision") int revision) {
        Network network = networks.load(id, revision);
        return MapPlan.of(Scenario.of(network), network.currentPlan(), null);
    }
}

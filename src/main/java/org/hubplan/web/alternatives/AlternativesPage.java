package org.hubplan.web.alternatives;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.alternatives.AlternativePage;
import org.hubplan.alternatives.AlternativeSearch;
import org.hubplan.alternatives.EditedPlans;
import org.hubplan.alternatives.ListedAlternative;
import org.hubplan.alternatives.NotablePlan;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.map.MapPlan;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.hubplan.web.submit.Submit;
import org.jspecify.annotations.Nullable;

/** The ranked table beside the map. All that a planner has chosen on it stands in its address. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class AlternativesPage {
    private static final int RANKS_PER_PAGE = 100;

    private final Visit visit;
    private final RunService runs;
    private final RunResults results;
    private final RunInputs inputs;
    private final RankedList ranked;
    private final Baselines baselines;
    private final ChosenPlan chosenPlan;
    private final DecisionHistory decisions;
    private final AlternativeSearch search;
    private final EditedPlans edited;

    /** The plan that a search started from, as its own run priced it, and what this run's best saves on that. */
    public record Start(Run run, int rank, Figures figures, BigDecimal saving) {}

    AlternativesPage(
            Visit visit,
            RunService runs,
            RunResults results,
            RunInputs inputs,
            RankedList ranked,
            Baselines baselines,
            ChosenPlan chosenPlan,
            DecisionHistory decisions,
            AlternativeSearch search,
            EditedPlans edited) {
        this.edited = edited;
        this.search = search;
        this.visit = visit;
        this.runs = runs;
        this.results = results;
        this.inputs = inputs;
        this.ranked = ranked;
        this.baselines = baselines;
        this.chosenPlan = chosenPlan;
        this.decisions = decisions;
    }

    @GET
    @Path("{id}/alternatives")
    public Response show(
            @PathParam("id") UUID id,
            @QueryParam("rank") @Nullable Integer rank,
            @QueryParam("compare") @Nullable String compare) {
        Run run = runs.get(id);
        if (!run.state().hasEnded() || run.alternativeCount() == 0) {
            return Html.redirect(Submit.following(run));
        }
        AlternativePage list = ranked.orUnfiltered(id, visit.fields());
        Slice<ListedAlternative> rows = Slice.of(list.items(), RANKS_PER_PAGE, visit, "page");
        int firstListed = rows.items().isEmpty() ? 1 : rows.items().get(0).rank();
        Alternative chosen = results.alternative(id, Objects.requireNonNullElse(rank, firstListed));
        Scenario scenario = inputs.scenario(run);
        Decision decision = decisions.inForce(run.networkId(), null).orElse(null);
        Alternative best = chosen.rank() == 1 ? chosen : results.alternative(id, 1);
        NotableChoices notable = NotableChoices.of(
                search.notable(id),
                results.notable(id),
                best.plan(),
                List.of(chosen.rank(), decision != null && decision.runId().equals(id) ? decision.rank() : 1));
        List<Figure> figures = Stream.of(Figure.values())
                .filter(figure -> figure.canVaryIn(scenario)
                        || (figure == Figure.UNSERVED_DEMAND && run.rules().mayLeaveUnserved()))
                .toList();
        Html page = visit.page("alternatives/show")
                .with("notable", notable)
                .with("figures", figures)
                .with("plot", plot(run, list, notable.others(), figures, chosen.rank()))
                .with("run", run)
                .with("summary", results.summary(id))
                .with("rows", rows)
                .with("best", edited.besideBestFound(run, best))
                .with("start", start(run, best))
                .with(
                        "decimals",
                        Show.decimalsOf(list.items().stream()
                                .map(item -> item.figures().cost())
                                .toList()))
                .with("searchable", list.runRequest() != null)
                .with("decision", decision)
                .with("sites", scenario.network())
                .with("onTheGlobe", CoordinateSystem.isOnTheGlobe(scenario.network()))
                .with("drawable", MapSites.canBeDrawn(scenario.network()));
        return chosenPlan
                .addTo(page, run, scenario, chosen, baselines.find(compare, run, scenario, chosen.rank()))
                .ok();
    }

    @GET
    @Path("{id}/alternatives/{rank}/map")
    @Produces(MediaType.APPLICATION_JSON)
    public MapPlan map(
            @PathParam("id") UUID id, @PathParam("rank") int rank, @QueryParam("compare") @Nullable String compare) {
        Run run = runs.get(id);
        Scenario scenario = inputs.scenario(run);
        Baseline baseline = baselines.find(compare, run, scenario, rank);
        Stage stage = Stage.of(
                scenario, results.alternative(id, rank).plan(), visit.fields().text("period"));
        return MapPlan.of(stage, baseline == null ? null : baseline.plan());
    }

    private @Nullable Start start(Run run, Alternative best) {
        AlternativeRef from = run.startFrom();
        if (from == null || from.remedy() > 0 || run.editedFrom() != null) {
            return null;
        }
        Figures figures = results.alternative(from.runId(), from.rank()).figures();
        return new Start(
                runs.get(from.runId()),
                from.rank(),
                figures,
                figures.cost().subtract(best.figures().cost()));
    }

    /** By default against the figure that the run trades, or else the one in which its plans differ most often. */
    private @Nullable Plot plot(
            Run run, AlternativePage list, List<NotablePlan> notable, List<Figure> figures, int chosenRank) {
        List<RankedFigures> plans = Stream.concat(
                        list.items().stream().map(item -> new RankedFigures(run.id(), item.rank(), item.figures())),
                        notable.stream().map(plan -> new RankedFigures(run.id(), plan.rank(), plan.figures())))
                .toList();
        Figure traded = run.alternatives().tradeOff();
        Figure asked = visit.fields().figure("against");
        Figure liveliest = Collections.max(
                figures,
                Comparator.comparingLong(figure -> plans.stream()
                        .map(plan -> figure.in(plan.figures()))
                        .distinct()
                        .count()));
        Figure figure = asked != null ? asked : traded != null ? traded : liveliest;
        return plans.size() < 2 ? null : Plot.of(figure, figure == traded, plans, chosenRank);
    }
}

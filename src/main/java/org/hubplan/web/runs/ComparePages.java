package org.hubplan.web.runs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.access.Roles;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Checker;
import org.hubplan.model.Costs;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Move;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunFilter;
import org.hubplan.runs.RunHistory;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.map.MapPlan;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.NamedMove;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.SettingWords;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.UnitLabels;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/** Any two runs side by side. Sites are matched by id, so they may be of different revisions or networks. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.VIEWER)
class ComparePages {
    private static final int RUNS_OFFERED = 25;
    private static final int MOVES_PER_PAGE = 50;

    private final Visit visit;
    private final RunService runs;
    private final RunHistory history;
    private final RunResults results;
    private final RunInputs inputs;
    private final NetworkService networks;
    private final SettingWords settings;

    ComparePages(
            Visit visit,
            RunService runs,
            RunHistory history,
            RunResults results,
            RunInputs inputs,
            NetworkService networks,
            SettingWords settings) {
        this.visit = visit;
        this.runs = runs;
        this.history = history;
        this.results = results;
        this.inputs = inputs;
        this.networks = networks;
        this.settings = settings;
    }

    @GET
    @Path("{id}/compare")
    public Response show(@PathParam("id") UUID id, @QueryParam("with") @Nullable UUID otherId) {
        Run run = runs.get(id);
        if (otherId == null) {
            return choose(run).ok();
        }
        RunContrast.Side own = side(run);
        RunContrast.Side other = side(runs.get(otherId));
        RunContrast.Side drawn = own.best() == null ? other : own;
        boolean bothHavePlans = own.best() != null && other.best() != null;
        return visit.page("runs/compare")
                .with("run", run)
                .with("other", other.run())
                .with("contrast", RunContrast.of(own, other, settings))
                .with("sameQuestion", asksTheSame(own, other))
                .with(
                        "changes",
                        run.networkId().equals(other.run().networkId())
                                        && run.revision() != other.run().revision()
                                ? networks.difference(
                                        run.networkId(), other.run().revision(), run.revision(), 0)
                                : null)
                .with("drawn", drawn.best() != null && MapSites.canBeDrawn(drawn.network()) ? drawn.run() : null)
                .with(
                        "moves",
                        bothHavePlans
                                ? Slice.of(Move.between(homes(other), homes(own)), MOVES_PER_PAGE, visit, "page")
                                        .map(move -> NamedMove.of(move, other.network(), own.network()))
                                : null)
                .ok();
    }

    /** This run's best plan, with the other's as the compared one if it has any. */
    @GET
    @Path("{id}/compare-map")
    @Produces(MediaType.APPLICATION_JSON)
    public MapPlan map(@PathParam("id") UUID id, @QueryParam("with") @Nullable UUID otherId) {
        Scenario scenario = inputs.scenario(runs.get(id));
        return MapPlan.of(
                scenario,
                results.alternative(id, 1).plan(),
                otherId == null
                        ? null
                        : inputs.planFor(new AlternativeRef(otherId, 1), scenario.network(), scenario.rules()));
    }

    /** The network's own runs, until a search looks further. */
    private Html choose(Run run) {
        RunFilter filter = new RunFilter();
        filter.words = visit.fields().text("q");
        filter.networkId = filter.words == null ? run.networkId() : null;
        return visit.page("runs/compare-with")
                .with("run", run)
                .with(
                        "found",
                        history.search(
                                filter,
                                PageQuery.of(RUNS_OFFERED, visit.fields().text("cursor"))));
    }

    private RunContrast.Side side(Run run) {
        Network network = networks.load(run.networkId(), run.revision());
        Alternative best =
                run.state().hasEnded() && run.alternativeCount() > 0 ? results.alternative(run.id(), 1) : null;
        return new RunContrast.Side(
                run,
                networks.revision(run.networkId(), run.revision()),
                network,
                UnitLabels.of(network, run.rules()),
                best,
                best == null
                        ? Costs.NONE
                        : new Checker(inputs.scenario(run)).assess(best.plan()).costs());
    }

    private static boolean asksTheSame(RunContrast.Side own, RunContrast.Side other) {
        return own.revision().contentHash().equals(other.revision().contentHash())
                && own.run().rules().equals(other.run().rules())
                && Objects.equals(own.run().currentFrom(), other.run().currentFrom());
    }

    private static Map<String, String> homes(RunContrast.Side side) {
        return Objects.requireNonNull(side.best()).plan().assignment(side.network());
    }
}

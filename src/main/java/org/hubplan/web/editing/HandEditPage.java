package org.hubplan.web.editing;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.access.Roles;
import org.hubplan.alternatives.EditedPlans;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Violation;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Resizing;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.web.alternatives.TerminalOptions;
import org.hubplan.web.map.Load;
import org.hubplan.web.map.MapPlan;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.SiteNames;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/** Moves terminals of a plan by hand. The checker judges the plan after each step, and the steps stand in the address. */
@PageRoutes
@Path("/runs")
@RolesAllowed(Roles.PLANNER)
class HandEditPage {
    private static final int MOST_BREACHES_LISTED = 20;
    private static final int PLACES_OFFERED = 6;
    private static final int LOADS_PER_PAGE = 30;

    private final Visit visit;
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;
    private final EditedPlans plans;

    /** A terminal that is not where the base plan has it. A concentrator is null where there is none. */
    public record Moved(
            Terminal terminal,
            @Nullable Load from,
            @Nullable Load to,
            @Nullable Load newBackup,
            Address undo) {}

    /** A concentrator for the chosen terminal, with the addresses that make it the home and the backup. */
    public record Place(
            Load load,
            @Nullable BigDecimal price,
            boolean isHome,
            boolean isBackup,
            Address asHome,
            Address asBackup) {}

    private record Edit(Run run, Scenario scenario, Checker checker, Alternative base, HandMoves moves, Plan plan) {}

    HandEditPage(Visit visit, RunService runs, RunInputs inputs, RunResults results, EditedPlans plans) {
        this.visit = visit;
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
        this.plans = plans;
    }

    @GET
    @Path("{id}/alternatives/{rank}/edit")
    public Response show(@PathParam("id") UUID id, @PathParam("rank") int rank) {
        return page(edit(id, rank)).ok();
    }

    @GET
    @Path("{id}/alternatives/{rank}/edit/map")
    @Produces(MediaType.APPLICATION_JSON)
    public MapPlan map(@PathParam("id") UUID id, @PathParam("rank") int rank) {
        Edit edit = edit(id, rank);
        return MapPlan.of(edit.scenario(), edit.plan(), edit.base().plan());
    }

    @POST
    @Path("{id}/alternatives/{rank}/edit")
    public Response keep(@PathParam("id") UUID id, @PathParam("rank") int rank) {
        Edit edit = edit(id, rank);
        Form form = visit.form();
        return form.submit(
                () -> Html.redirect(Describe.address(plans.keep(
                        new AlternativeRef(id, rank),
                        edit.plan(),
                        visit.fields().text("name"),
                        form.idempotencyKey()))),
                () -> page(edit));
    }

    /** With {@code to}, the chosen terminal's move to that concentrator is the last step. */
    private Edit edit(UUID id, int rank) {
        Run run = runs.get(id);
        Alternative base = results.alternative(id, rank);
        Scenario scenario = inputs.scenario(run);
        Network network = scenario.network();
        HandMoves moves = HandMoves.parse(visit.form().value("moves"), network);
        int terminal = sought("terminal", network.terminals());
        int target = sought("to", network.concentrators());
        if (terminal != Network.NONE && target != Network.NONE) {
            moves = moves.and(new HandMoves.Step(terminal, target, false));
        }
        Checker checker = new Checker(scenario);
        return new Edit(run, scenario, checker, base, moves, checker.withSizes(moves.applyTo(base.plan())));
    }

    private Html page(Edit edit) {
        Network network = edit.scenario().network();
        Assessment assessed = edit.checker().assess(edit.plan());
        Assessment before = edit.checker().assess(edit.base().plan());
        List<Load> loads = Load.of(edit.scenario(), edit.plan(), assessed, before);
        int terminal = sought("terminal", network.terminals());
        Terminal chosen = terminal == Network.NONE ? null : network.terminals().get(terminal);
        Address view = Address.of(visit.address().path())
                .with("moves", edit.moves())
                .with("terminal", chosen == null ? null : chosen.id());
        return visit.page("editing/plan")
                .with("run", edit.run())
                .with("base", edit.base())
                .with("moves", edit.moves().toString())
                .with("view", view)
                .with("assessed", assessed)
                .with("costChange", assessed.cost().subtract(before.cost()))
                .with(
                        "isPriced",
                        assessed.violations().stream().noneMatch(breach -> breach.kind() == Violation.Kind.NO_LINK))
                .with(
                        "breaches",
                        assessed.violations().stream()
                                .limit(MOST_BREACHES_LISTED)
                                .map(breach -> SiteNames.inWords(breach, network))
                                .toList())
                .with("moved", moved(edit, loads, view))
                .with("sites", network)
                .with(
                        "resized",
                        Resizing.between(
                                edit.base().plan().sizes(network), edit.plan().sizes(network)))
                .with("terminal", chosen)
                .with("places", chosen == null ? List.of() : places(edit, terminal, loads, view))
                .with(
                        "unserve",
                        chosen == null
                                        || !edit.scenario().rules().mayLeaveUnserved()
                                        || edit.plan().concentratorOf(terminal) == Network.NONE
                                ? null
                                : after(edit, view, terminal, Network.NONE, false))
                .with(
                        "unknownTarget",
                        visit.fields().text("to") != null && sought("to", network.concentrators()) == Network.NONE)
                .with(
                        "loads",
                        Slice.of(
                                Load.fullestFirst(loads).stream()
                                        .sorted(Comparator.comparing(load -> !load.changed()))
                                        .toList(),
                                LOADS_PER_PAGE,
                                visit,
                                "loadPage"))
                .with("drawable", MapSites.canBeDrawn(network));
    }

    private static List<Moved> moved(Edit edit, List<Load> loads, Address view) {
        Plan base = edit.base().plan();
        Plan plan = edit.plan();
        IntFunction<@Nullable Load> at = site -> site == Network.NONE ? null : loads.get(site);
        return edit.moves().steps().stream()
                .map(HandMoves.Step::terminal)
                .distinct()
                .filter(terminal -> base.concentratorOf(terminal) != plan.concentratorOf(terminal)
                        || base.backupOf(terminal) != plan.backupOf(terminal))
                .map(terminal -> new Moved(
                        edit.scenario().network().terminals().get(terminal),
                        at.apply(base.concentratorOf(terminal)),
                        at.apply(plan.concentratorOf(terminal)),
                        base.backupOf(terminal) == plan.backupOf(terminal) ? null : at.apply(plan.backupOf(terminal)),
                        view.with("moves", edit.moves().without(terminal))))
                .toList();
    }

    /** The cheapest links that the rules allow, and those in use. */
    private static List<Place> places(Edit edit, int terminal, List<Load> loads, Address view) {
        Network network = edit.scenario().network();
        int home = edit.plan().concentratorOf(terminal);
        int backup = edit.plan().backupOf(terminal);
        Map<Integer, Double> costs = IntStream.range(0, loads.size())
                .filter(site -> network.hasLink(terminal, site))
                .boxed()
                .collect(Collectors.toMap(site -> site, site -> network.linkCost(terminal, site)));
        Stream<Integer> cheapest = costs.entrySet().stream()
                .filter(link -> TerminalOptions.bar(edit.scenario(), terminal, link.getKey()) == null)
                .sorted(Map.Entry.comparingByValue())
                .limit(PLACES_OFFERED)
                .map(Map.Entry::getKey);
        return Stream.concat(cheapest, Stream.of(home, backup).filter(costs::containsKey))
                .distinct()
                .map(site -> new Place(
                        loads.get(site),
                        network.hasTrenches() ? null : edit.checker().linkPrice(terminal, site, false),
                        site == home,
                        site == backup,
                        after(edit, view, terminal, site, false),
                        after(edit, view, terminal, site, true)))
                .toList();
    }

    private static Address after(Edit edit, Address view, int terminal, int site, boolean isBackup) {
        return view.with("moves", edit.moves().and(new HandMoves.Step(terminal, site, isBackup)));
    }

    private int sought(String field, List<? extends Site> sites) {
        String text = visit.fields().text(field);
        return text == null ? Network.NONE : SiteNames.find(sites, text);
    }
}

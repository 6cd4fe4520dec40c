package org.hubplan.web.audit;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionReport;
import org.hubplan.decisions.DecisionReports;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Bill;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Today;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.web.map.Load;
import org.hubplan.web.map.MapSites;
import org.hubplan.web.map.PaperMap;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.NamedMove;
import org.hubplan.web.page.RuleWords;
import org.hubplan.web.page.SettingWords;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.UnitLabels;
import org.hubplan.web.page.Visit;
import org.hubplan.web.plans.OrderedMove;
import org.hubplan.web.plans.Programme;

/** Lays a decision out as the document that is printed and signed. */
@ApplicationScoped
class DecisionDocument {
    private static final int ROWS_PER_PAGE = 1000;

    /** Those that the table of alternatives always has. */
    private static final int FIGURE_COLUMNS = 7;

    private final Visit visit;
    private final DecisionReports reports;
    private final RunResults results;
    private final RunInputs inputs;
    private final NetworkService networks;
    private final SettingWords settings;
    private final LaterRevisions later;

    DecisionDocument(
            Visit visit,
            DecisionReports reports,
            RunResults results,
            RunInputs inputs,
            NetworkService networks,
            SettingWords settings,
            LaterRevisions later) {
        this.later = later;
        this.visit = visit;
        this.reports = reports;
        this.results = results;
        this.inputs = inputs;
        this.networks = networks;
        this.settings = settings;
    }

    Html of(UUID id) {
        DecisionReport report = reports.report(id);
        Run run = report.run();
        Scenario scenario = inputs.scenario(run);
        Network network = scenario.network();
        Plan plan = results.alternative(run.id(), report.decision().rank()).plan();
        Checker checker = new Checker(scenario);
        Assessment assessed = checker.assess(plan);
        Stage first = Stage.of(scenario, plan, null);
        List<Load> loads = Load.of(first.scenario(), first.plan(), assessed, null);
        List<Stage> stages = scenario.periods().isEmpty()
                ? List.of(first)
                : scenario.periods().stream()
                        .map(period -> Stage.of(scenario, plan, period.name()))
                        .toList();
        List<Move> newlyHomed = Move.between(network, network.currentPlan(), plan).stream()
                .filter(move -> move.from() == null || move.to() == null)
                .toList();
        List<Load> inUse = loads.stream().filter(Load::inUse).toList();
        Decision previous = report.previous();
        Network before = previous == null ? network : networks.load(previous.networkId(), previous.revision());
        Today today = results.summary(run.id()).today();
        return visit.page("audit/report")
                .with("report", report)
                .with("assessed", assessed)
                .with("fits", later.ofDecision(report.decision(), run, plan))
                .with("today", today)
                .with("hasToday", today != null)
                .with(
                        "columns",
                        FIGURE_COLUMNS + (today == null ? 0 : 1) + (run.rules().mayLeaveUnserved() ? 1 : 0))
                .with(
                        "saving",
                        today == null || today.saving() == null
                                ? null
                                : today.cost().subtract(assessed.cost()))
                .with("ruleWords", RuleWords.of(run.rules(), network))
                .with("searchWords", settings.of(run.solver()))
                .with("map", MapSites.canBeDrawn(network) ? PaperMap.of(first, loads) : null)
                .with(
                        "sizes",
                        report.sizes().entrySet().stream()
                                .map(size -> Map.entry(RuleWords.concentrator(network, size.getKey()), size.getValue()))
                                .toList())
                .with("provenance", networks.provenance(run.networkId(), run.revision()))
                .with("sites", network)
                .with("hasRoutes", network.routes() != null && !network.hasTrenches())
                .with("loads", rows(Load.fullestFirst(inUse), "loadPage"))
                .with("unused", sites(loads.stream().filter(load -> !load.inUse())))
                .with(
                        "unserved",
                        report.unserved().stream()
                                .map(site -> RuleWords.terminal(network, site))
                                .toList())
                .with("otherChanges", rows(newlyHomed, "changePage").map(move -> NamedMove.of(move, network, network)))
                .with(
                        "steps",
                        rows(
                                stages.stream()
                                        .flatMap(stage -> OrderedMove.all(stage).stream())
                                        .toList(),
                                "movePage"))
                .with("firstPeriod", first.name())
                .with("programme", Programme.of(scenario, plan, assessed))
                .with("bill", assessed.costs().terms().size() > 1 ? Bill.of(network, checker, plan, assessed) : null)
                .with("moves", rows(report.moves(), "page").map(move -> NamedMove.of(move, before, network)))
                .with(
                        "passedOver",
                        report.passedOver().stream()
                                .map(other ->
                                        PassedOver.of(other, report.chosen(), UnitLabels.of(network, run.rules())))
                                .toList())
                .with(
                        "decimals",
                        Show.decimalsOf(Stream.concat(
                                        Stream.of(report.chosen()),
                                        report.passedOver().stream().map(RankedFigures::figures))
                                .map(Figures::cost)
                                .toList()));
    }

    private <T> Slice<T> rows(List<T> all, String parameter) {
        return Slice.of(all, ROWS_PER_PAGE, visit, parameter);
    }

    private static List<String> sites(Stream<Load> loads) {
        return loads.map(load -> Show.site(load.site())).toList();
    }
}

package org.hubplan.web.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.List;
import org.hubplan.alternatives.ChoiceTally;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Bill;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Resizing;
import org.hubplan.runs.Run;
import org.hubplan.web.map.Load;
import org.hubplan.web.map.Stage;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.SiteNames;
import org.hubplan.web.page.Slice;
import org.hubplan.web.page.Visit;
import org.hubplan.web.plans.Programme;
import org.jspecify.annotations.Nullable;

/** What the alternatives page says of the plan on screen: its costs as a whole, and the rest for the chosen period. */
@ApplicationScoped
class ChosenPlan {
    private static final int ROWS_PER_PAGE = 50;

    private final Visit visit;
    private final ChoiceTally tally;

    ChosenPlan(Visit visit, ChoiceTally tally) {
        this.visit = visit;
        this.tally = tally;
    }

    Html addTo(Html page, Run run, Scenario scenario, Alternative chosen, @Nullable Baseline baseline) {
        Assessment assessed = new Checker(scenario).assess(chosen.plan());
        Stage stage = Stage.of(scenario, chosen.plan(), visit.fields().text("period"));
        BigDecimal costBefore = baseline == null ? null : baseline.cost();
        Address own = Address.of("/runs/" + run.id() + "/alternatives/" + chosen.rank());
        page.with("chosen", chosen)
                .with("assessed", assessed)
                .with("programme", Programme.of(scenario, chosen.plan(), assessed))
                .with("period", stage.name())
                .with("laterPeriod", stage.index() > 0)
                .with("opens", Address.of(own + "/concentrators").with("period", stage.name()))
                .with("inOrder", Address.of(own + "/moves").with("period", stage.name()))
                .with(
                        "mapAddress",
                        Address.of(own + "/map")
                                .with("compare", baseline == null ? "none" : baseline.key())
                                .with("period", stage.name()))
                .with("baseline", baseline)
                .with("costChange", costBefore == null ? null : assessed.cost().subtract(costBefore));
        return addStage(
                page,
                run,
                stage,
                baseline,
                stage.name() == null ? assessed : new Checker(stage.scenario()).assess(stage.plan()));
    }

    private Html addStage(Html page, Run run, Stage stage, @Nullable Baseline baseline, Assessment assessed) {
        Scenario scenario = stage.scenario();
        Network network = scenario.network();
        Checker checker = new Checker(scenario);
        Plan plan = stage.plan();
        Plan before = baseline == null ? plan : stage.of(baseline.plan());
        List<Load> loads = Load.of(scenario, plan, assessed, baseline == null ? null : checker.assess(before));
        return page.with("shown", assessed)
                .with("bill", assessed.costs().terms().size() > 1 ? Bill.of(network, checker, plan, assessed) : null)
                .with(
                        "unserved",
                        Slice.of(plan.unserved(network), ROWS_PER_PAGE, visit, "unservedPage")
                                .map(id -> network.terminals().get(network.terminalIndex(id))))
                .with(
                        "backupsChanged",
                        before.has(DecisionKind.BACKUP)
                                ? Move.between(before.backups(network), plan.backups(network))
                                        .size()
                                : 0)
                .with(
                        "parentsChanged",
                        Move.between(
                                        before.named(DecisionKind.PARENT, network),
                                        plan.named(DecisionKind.PARENT, network))
                                .size())
                .with("resized", Resizing.between(before.sizes(network), plan.sizes(network)))
                .with(
                        "moves",
                        Slice.of(
                                        ChangedHome.terminals(scenario.rules(), before, plan),
                                        ROWS_PER_PAGE,
                                        visit,
                                        "movePage")
                                .map(terminal -> ChangedHome.of(scenario, terminal, before, plan, loads)))
                .with("loads", Slice.of(Load.fullestFirst(loads), ROWS_PER_PAGE, visit, "loadPage"))
                .with("options", options(run, scenario, plan, loads));
    }

    /** Null where no terminal is asked for, or none has that id or name. */
    private @Nullable TerminalOptions options(Run run, Scenario scenario, Plan plan, List<Load> loads) {
        String sought = visit.fields().text("terminal");
        int terminal = sought == null
                ? Network.NONE
                : SiteNames.find(scenario.network().terminals(), sought);
        if (terminal == Network.NONE) {
            return null;
        }
        String id = scenario.network().terminals().get(terminal).id();
        return TerminalOptions.of(
                scenario,
                terminal,
                plan,
                loads,
                tally.ofRun(run.id(), List.of(id)).get(0));
    }
}

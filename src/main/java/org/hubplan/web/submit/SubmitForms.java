package org.hubplan.web.submit;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.configs.ConfigService;
import org.hubplan.configs.StoredConfig;
import org.hubplan.decisions.Decision;
import org.hubplan.decisions.DecisionHistory;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.networks.StoredNetwork;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunFilter;
import org.hubplan.runs.RunHistory;
import org.hubplan.runs.RunService;
import org.hubplan.runs.RunState;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.studies.Sweep;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

/** Shows the form for new work: empty, filled in from an earlier run, or as it was posted. */
@ApplicationScoped
class SubmitForms {
    private static final int MOST_CONFIGS = 200;
    private static final int RECENT_RUNS = 10;
    private static final int MOST_SUGGESTED_SITES = 2000;

    private final Visit visit;
    private final NetworkService networks;
    private final ConfigService configs;
    private final RunService runs;
    private final RunHistory history;
    private final DecisionHistory decisions;
    private final ObjectMapper json;

    SubmitForms(
            Visit visit,
            NetworkService networks,
            ConfigService configs,
            RunService runs,
            RunHistory history,
            DecisionHistory decisions,
            ObjectMapper json) {
        this.decisions = decisions;
        this.visit = visit;
        this.networks = networks;
        this.configs = configs;
        this.runs = runs;
        this.history = history;
        this.json = json;
    }

    /** @param kind runs, studies or schedules */
    Html fresh(String kind, @Nullable UUID networkId, @Nullable UUID fromRun) {
        Form form = visit.form();
        if (fromRun == null && networkId == null) {
            return visit.page("submit/choose-network")
                    .with(
                            "networks",
                            networks.search(
                                    null,
                                    false,
                                    PageQuery.of(null, visit.fields().text("cursor"))));
        }
        if (fromRun != null) {
            copy(runs.get(fromRun), form);
        }
        form.preset("config", "standard")
                .preset("configs", form.value("config"))
                .preset("start", "now")
                .preset("submits", "run")
                .preset("repeat", "* * MON-FRI")
                .preset("time", "22:00")
                .preset("overlap", "skip");
        return asTyped(kind);
    }

    Html asTyped(String kind) {
        StoredNetwork stored = networks.get(networkId());
        Integer revision = kind.equals("schedules") ? null : visit.fields().whole("revision");
        RevisionSummary solved = networks.revisionForNewWork(stored.id(), revision);
        Network network = networks.load(stored.id(), solved.revision());
        Decision adopted = decisions.inForce(stored.id(), null).orElse(null);
        return visit.page("submit/form")
                .with("adopted", adopted)
                .with(
                        "adoptedPlan",
                        adopted == null
                                ? null
                                : PlanChoice.valueOf(new AlternativeRef(adopted.runId(), adopted.rank())))
                .with(
                        "onNewest",
                        Address.of("/" + kind + "/new")
                                .with("networkId", stored.id())
                                .with("from", visit.fields().text("from")))
                .with("kind", kind)
                .with("tabs", tabs(stored.id(), solved.revision()))
                .with("network", stored)
                .with("revision", solved)
                .with("terminals", suggested(network.terminals()))
                .with("concentrators", suggested(network.concentrators()))
                .with("ruleSections", RuleSection.all(visit.form()))
                .with("sweepable", sweepable())
                .with("periodRows", PeriodsForm.rows(visit.form()))
                .with(
                        "forecasts",
                        network.terminals().stream()
                                .flatMap(site -> site.forecast().keySet().stream())
                                .distinct()
                                .sorted()
                                .toList())
                .with("configs", offeredConfigs())
                .with("plans", plans(stored.id()));
    }

    /** The script takes what was typed along. The plans that it names must be among the next form's options. */
    private Map<String, Address> tabs(UUID networkId, int revision) {
        return Stream.of("runs", "studies", "schedules")
                .collect(Collectors.toMap(
                        kind -> kind,
                        kind -> Address.of("/" + kind + "/new")
                                .with("networkId", networkId)
                                .with("revision", kind.equals("schedules") ? null : revision)
                                .with("currentFrom", visit.fields().text("currentFrom"))
                                .with("startFrom", visit.fields().text("startFrom"))));
    }

    UUID networkId() {
        UUID id = visit.fields().id("networkId");
        if (id == null) {
            throw new InvalidInputException("networkId", "must be the id of a network");
        }
        return id;
    }

    private void copy(Run run, Form form) {
        StoredConfig config = offeredConfigs().stream()
                .filter(offered -> offered.name().equals(run.config()))
                .findFirst()
                .orElseGet(() -> configs.get("standard"));
        form.preset("networkId", run.networkId())
                .preset("revision", run.revision())
                .preset("name", run.name())
                .preset("tags", String.join(", ", run.tags()))
                .preset("config", config.name())
                .preset("alternatives.count", run.alternatives().count())
                .preset("alternatives.minDifference", run.alternatives().minDifference())
                .preset("alternatives.tradeOff", run.alternatives().tradeOff())
                .preset("alternatives.differBy", run.alternatives().differBy())
                .preset("alternatives.withinPercent", run.alternatives().withinPercent())
                .preset("currentFrom", run.currentFrom() == null ? null : PlanChoice.valueOf(run.currentFrom()));
        // What came with that homing comes again, or goes with it if another is chosen.
        RulesForm.write(run.currentFrom() == null ? run.rules() : run.rules().without(Rule.INSTALLED), form);
        SolverForm.write(run.solver(), config.solver().resolved(), form, json);
    }

    /** Name to label. Growth has a field of its own. */
    private static Map<String, String> sweepable() {
        Map<String, String> labels = new LinkedHashMap<>();
        Sweep.RULES.forEach(name ->
                labels.put(name, Rule.named(name).map(RuleSection::label).orElseGet(() -> Show.words(name))));
        labels.remove(Rule.DEMAND_FACTOR.name());
        return labels;
    }

    /** The default solver first, quickest first. */
    List<StoredConfig> offeredConfigs() {
        return configs.list(false, PageQuery.of(MOST_CONFIGS, null)).items().stream()
                .sorted(Comparator.comparing((StoredConfig config) ->
                                config.solver().resolved().algorithm() != Algorithm.HYBRID)
                        .thenComparing(config -> Objects.requireNonNull(
                                config.solver().resolved().timeLimitSeconds())))
                .toList();
    }

    /** The plans that the form already names, and the best of each recent run. */
    private List<PlanChoice> plans(UUID networkId) {
        RunFilter filter = new RunFilter();
        filter.networkId = networkId;
        filter.state = RunState.SUCCEEDED;
        Stream<AlternativeRef> named = Stream.of("currentFrom", "startFrom")
                .flatMap(field -> Stream.ofNullable(visit.fields().parse(field, "a plan", PlanChoice::parse)));
        Stream<AlternativeRef> recent = history.search(filter, PageQuery.of(RECENT_RUNS, null)).items().stream()
                .filter(run -> run.alternativeCount() > 0)
                .map(run -> new AlternativeRef(run.id(), 1));
        return Stream.concat(named, recent)
                .distinct()
                .map(plan -> new PlanChoice(
                        PlanChoice.valueOf(plan),
                        Show.planTitle(plan.rank()) + " of " + Describe.name(runs.get(plan.runId()))))
                .toList();
    }

    /** None where there are too many for a browser to offer. */
    private static <T> List<T> suggested(List<T> sites) {
        return sites.size() <= MOST_SUGGESTED_SITES ? sites : List.of();
    }
}

package org.hubplan.alternatives;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.PlanDetails;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RequestMemory;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.AlternativeScan;
import org.hubplan.runs.AlternativeSummaries;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Lists the alternatives of a run, or of all runs of a scenario, filtered and sorted. */
@ApplicationScoped
public class AlternativeSearch {
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;
    private final AlternativeScan scan;
    private final NetworkService networks;
    private final FollowUpRuns followUps;
    private final AlternativeSummaries summaries;

    /**
     * Where a list comes from.
     *
     * @param model the run whose rules and settings a further search would follow
     */
    private record Source(
            UUID networkId, int revision, @Nullable Run model) {}

    AlternativeSearch(
            RunService runs,
            RunInputs inputs,
            RunResults results,
            AlternativeScan scan,
            NetworkService networks,
            FollowUpRuns followUps,
            AlternativeSummaries summaries) {
        this.summaries = summaries;
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
        this.scan = scan;
        this.networks = networks;
        this.followUps = followUps;
    }

    public AlternativeDetail get(UUID runId, int rank) {
        Alternative alternative = results.alternative(runId, rank);
        Run run = runs.get(runId);
        Scenario scenario = inputs.scenario(run);

        return new AlternativeDetail(
                runId,
                rank,
                alternative.figures(),
                PlanDetails.of(scenario, new Checker(scenario), alternative.plan()),
                summaries.of(run).get(rank),
                Figure.ofNotableRank(rank));
    }

    /** For each figure that can vary, the best plan found that costs little more than rank 1. */
    public List<NotablePlan> notable(UUID runId) {
        List<Alternative> plans = results.figures(runId).isEmpty() ? List.of() : results.notable(runId);
        Map<Integer, String> sentences = summaries.of(runs.get(runId));
        return plans.stream()
                .map(plan -> new NotablePlan(
                        requireNonNull(Figure.ofNotableRank(plan.rank())),
                        plan.rank(),
                        requireNonNull(sentences.get(plan.rank())),
                        plan.figures()))
                .toList();
    }

    public AlternativePage ofRun(UUID runId, AlternativeQuery query, PageQuery page) {
        FigureLimits limits = FigureLimits.of(query);
        // Also refuses a run that has no result.
        List<RankedFigures> all = results.figures(runId);
        Run run = runs.get(runId);
        Source source = new Source(run.networkId(), run.revision(), run);
        List<RankedFigures> fitting = SiteConditions.areIn(query)
                ? shortlist(source, List.of(runId), query)
                : all.stream().filter(ranked -> limits.allow(ranked.figures())).toList();
        return page(source, fitting, summaries.of(run), query, page);
    }

    /**
     * The best thousand distinct plans that fit, from all runs of a revision under the same rules.
     *
     * @param rulesOf a run of that revision whose rules, and homing today, are meant; null for no rules
     */
    public AlternativePage ofRevision(
            UUID networkId, int revision, @Nullable UUID rulesOf, AlternativeQuery query, PageQuery page) {
        Run model = rulesOf == null ? null : runs.get(rulesOf);
        if (model != null && !(model.networkId().equals(networkId) && model.revision() == revision)) {
            throw new InvalidInputException(
                    "rulesOf",
                    "run %s solves revision %d of network %s, not this one"
                            .formatted(rulesOf, model.revision(), model.networkId()));
        }
        Source source = new Source(networkId, revision, model);
        List<UUID> runIds =
                results.runsOfScenario(networkId, revision, rules(source), model == null ? null : model.currentFrom());
        return page(source, shortlist(source, runIds, query), Map.of(), query, page);
    }

    private List<RankedFigures> shortlist(Source source, List<UUID> runIds, AlternativeQuery query) {
        DistinctPlans shortlist =
                new DistinctPlans(FigureLimits.of(query), conditions(source, query), runIds.size() > 1, rules(source));
        scan.bestFirst(runIds, rules(source), shortlist);
        return shortlist.kept();
    }

    private AlternativePage page(
            Source source,
            List<RankedFigures> fitting,
            Map<Integer, String> sentences,
            AlternativeQuery query,
            PageQuery page) {
        Page<RankedFigures> slice = Pages.slice(SortOrder.sorted(fitting, query.sort), page);
        return new AlternativePage(
                listed(source, slice.items(), sentences, query.include),
                slice.next(),
                fitting.size(),
                fitting.isEmpty() ? runRequest(source, query) : null);
    }

    private List<ListedAlternative> listed(
            Source source,
            List<RankedFigures> items,
            Map<Integer, String> sentences,
            List<AlternativeQuery.Detail> details) {
        boolean loads = details.stream().anyMatch(AlternativeQuery.Detail.LOADS::equals);
        boolean assignment = details.stream().anyMatch(AlternativeQuery.Detail.ASSIGNMENT::equals);
        if (!loads && !assignment) {
            return items.stream()
                    .map(item -> new ListedAlternative(
                            item.runId(),
                            item.rank(),
                            item.figures(),
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            sentences.get(item.rank())))
                    .toList();
        }
        RevisionSummary revision = networks.revision(source.networkId(), source.revision());
        RequestMemory.holdPlansOf(revision, items.size(), assignment);
        Network network = networks.load(revision);
        Checker checker = new Checker(new Scenario(network, rules(source)));
        List<ListedAlternative> listed = new ArrayList<>();
        for (RankedFigures item : items) {
            Plan plan = results.alternative(item.runId(), item.rank()).plan();
            Assessment assessment = loads ? checker.assess(plan) : null;
            listed.add(new ListedAlternative(
                    item.runId(),
                    item.rank(),
                    item.figures(),
                    assessment == null ? null : PlanDetails.byId(network, assessment.loads()),
                    assignment ? plan.assignment(network) : null,
                    assignment ? plan.unserved(network) : null,
                    assignment ? plan.backups(network) : null,
                    assignment ? plan.sizes(network) : null,
                    assessment == null ? null : PlanDetails.byResource(network, assessment),
                    sentences.get(item.rank())));
        }
        return listed;
    }

    /** Null where the filter adds nothing to the rules, or contradicts them. */
    private @Nullable RunRequest runRequest(Source source, AlternativeQuery query) {
        Rules rules;
        try {
            rules = conditions(source, query).tighten(FigureLimits.of(query).tighten(rules(source)));
        } catch (InvalidInputException contradiction) {
            return null;
        }
        if (rules.equals(rules(source))) {
            return null;
        }
        Run model = source.model();
        if (model == null) {
            return new RunRequest(
                    source.networkId(), source.revision(), null, null, null, null, null, rules, null, null, null, null);
        }
        return followUps.like(
                model, null, rules, model.alternativeCount() == 0 ? null : new AlternativeRef(model.id(), 1));
    }

    private SiteConditions conditions(Source source, AlternativeQuery query) {
        return new SiteConditions(query, networks.load(source.networkId(), source.revision()));
    }

    private static Rules rules(Source source) {
        Run model = source.model();
        return model == null ? Rules.NONE : model.rules();
    }
}

package org.hubplan.alternatives;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Judges a planner's own plan with the checker. */
@ApplicationScoped
public class PlanScoring {
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;

    PlanScoring(RunService runs, RunInputs inputs, RunResults results) {
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
    }

    /** @throws InvalidInputException naming each site that the run's revision lacks */
    public Score score(UUID runId, ScoreRequest request) {
        Run run = runs.get(runId);
        Scenario scenario = inputs.scenario(run);
        Checker checker = new Checker(scenario);
        Plan plan = checker.withSizes(plan(runId, scenario.network(), request));
        Assessment assessment = checker.assess(plan);
        Figures beside = null;
        if (run.state().hasEnded() && run.alternativeCount() > 0) {
            Alternative best = results.alternative(runId, 1);
            beside = Figures.of(assessment, best.figures().cost(), plan.differenceFrom(best.plan()));
        }
        return Score.of(scenario.network(), plan, assessment, beside);
    }

    Plan plan(UUID runId, Network network, ScoreRequest request) {
        Integer baseRank = request.baseRank();
        Plan base = baseRank == null
                ? Plan.matching(network, Map.of())
                : results.alternative(runId, baseRank).plan();
        InputErrors errors = new InputErrors();
        Plan plan = overlaid(
                base.firstPeriod(),
                "",
                new ScoreRequest.Decisions(request.assignment(), request.backups(), request.sizes()),
                network,
                errors);
        plan = overlaid(plan, DecisionKind.PARENT, "", request.parents(), network, errors);
        if (request.trenches() != null && request.trenches().stream().anyMatch(Objects::isNull)) {
            errors.add("trenches", "holds a null");
        } else {
            plan = plan.withTrenches(requireNonNullElse(request.trenches(), base.trenches()));
        }
        plan = base.withFirstPeriod(plan);
        List<Plan> periods = new ArrayList<>();
        for (ScoreRequest.Decisions given : requireNonNullElse(request.periods(), List.<ScoreRequest.Decisions>of())) {
            Plan own = periods.size() < plan.periods().size() ? plan.periods().get(periods.size()) : plan.firstPeriod();
            periods.add(
                    given == null ? own : overlaid(own, "periods[" + periods.size() + "].", given, network, errors));
        }
        errors.throwIfAny();
        return periods.isEmpty() ? plan : Plan.programme(periods);
    }

    private static Plan overlaid(
            Plan base, String place, ScoreRequest.Decisions given, Network network, InputErrors errors) {
        Plan homed = overlaid(base, DecisionKind.HOME, place, given.assignment(), network, errors);
        int[] backups = IntStream.range(0, homed.size())
                .map(terminal ->
                        homed.concentratorOf(terminal) == Network.NONE ? Network.NONE : base.backupOf(terminal))
                .toArray();
        Plan backed = overlaid(
                homed.with(DecisionKind.BACKUP, backups), DecisionKind.BACKUP, place, given.backups(), network, errors);
        return overlaid(backed, DecisionKind.SIZE, place, given.sizes(), network, errors);
    }

    private static Plan overlaid(
            Plan base,
            DecisionKind kind,
            String place,
            @Nullable Map<String, @Nullable String> given,
            Network network,
            InputErrors errors) {
        if (given == null) {
            return base;
        }
        int[] chosen = IntStream.range(0, kind.sites(network).size())
                .map(site -> base.choice(kind, site))
                .toArray();
        given.forEach((id, name) -> {
            int site = kind.siteIndex(network, id);
            if (site == Network.NONE) {
                errors.add(place + kind.field(), "there is no %s \"%s\"".formatted(kind.subject(), id));
                return;
            }
            chosen[site] = name == null ? Network.NONE : kind.choice(network, site, name);
            if (name != null && chosen[site] == Network.NONE) {
                String lack = kind == DecisionKind.SIZE ? "that concentrator has no size" : "there is no concentrator";
                errors.add(place + kind.field() + "." + id, "%s \"%s\"".formatted(lack, name));
            }
        });
        return base.with(kind, chosen);
    }
}

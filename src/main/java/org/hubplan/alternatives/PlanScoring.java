package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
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
        int[] homes = base.toArray();
        overlay("assignment", request.assignment(), homes, network, errors);
        int[] backups = IntStream.range(0, homes.length)
                .map(terminal -> homes[terminal] == Network.NONE ? Network.NONE : base.backupOf(terminal))
                .toArray();
        overlay("backups", request.backups(), backups, network, errors);
        int[] sizes = IntStream.range(0, network.concentrators().size())
                .map(base::sizeOf)
                .toArray();
        overlaySizes(request.sizes(), sizes, network, errors);
        errors.throwIfAny();
        return new Plan(homes).with(DecisionKind.BACKUP, backups).with(DecisionKind.SIZE, sizes);
    }

    private static void overlay(
            String field,
            @Nullable Map<String, @Nullable String> given,
            int[] chosen,
            Network network,
            InputErrors errors) {
        if (given == null) {
            return;
        }
        given.forEach((terminalId, concentratorId) -> {
            int terminal = network.terminalIndex(terminalId);
            int concentrator = concentratorId == null ? Network.NONE : network.concentratorIndex(concentratorId);
            if (terminal == Network.NONE) {
                errors.add(field, "there is no terminal \"%s\"".formatted(terminalId));
            } else if (concentratorId != null && concentrator == Network.NONE) {
                errors.add(field + "." + terminalId, "there is no concentrator \"%s\"".formatted(concentratorId));
            } else {
                chosen[terminal] = concentrator;
            }
        });
    }

    private static void overlaySizes(
            @Nullable Map<String, @Nullable String> given, int[] sizes, Network network, InputErrors errors) {
        if (given == null) {
            return;
        }
        given.forEach((id, name) -> {
            int concentrator = network.concentratorIndex(id);
            if (concentrator == Network.NONE) {
                errors.add("sizes", "there is no concentrator \"%s\"".formatted(id));
                return;
            }
            sizes[concentrator] = name == null
                    ? Network.NONE
                    : network.concentrators().get(concentrator).sizeIndex(name);
            if (name != null && sizes[concentrator] == Network.NONE) {
                errors.add("sizes." + id, "that concentrator has no size \"%s\"".formatted(name));
            }
        });
    }
}

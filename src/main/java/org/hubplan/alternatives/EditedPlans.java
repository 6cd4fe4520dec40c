package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.HandMadeRuns;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Keeps plans that were edited by hand, if the checker finds no fault in them. */
@ApplicationScoped
public class EditedPlans {
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;
    private final PlanScoring scoring;
    private final HandMadeRuns handMade;

    EditedPlans(RunService runs, RunInputs inputs, RunResults results, PlanScoring scoring, HandMadeRuns handMade) {
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
        this.scoring = scoring;
        this.handMade = handMade;
    }

    /** The run itself, or for a plan that was made by hand the search that it goes back to. */
    public Run searchBehind(Run run) {
        AlternativeRef origin = run.editedFrom();
        return origin == null ? run : searchBehind(runs.get(origin.runId()));
    }

    /** A plan's figures beside rank 1 of {@link #searchBehind}. One made by hand is stored as the best of its own run. */
    public Figures besideBestFound(Run run, Alternative plan) {
        if (run.editedFrom() == null) {
            return plan.figures();
        }
        Alternative best = results.alternative(searchBehind(run).id(), 1);
        return plan.figures().against(best.figures().cost(), plan.plan().differenceFrom(best.plan()));
    }

    Run keep(UUID runId, EditedPlanRequest request, @Nullable String idempotencyKey) {
        int rank = Objects.requireNonNullElse(request.baseRank(), 1);
        Network network = inputs.scenario(runs.get(runId)).network();
        Plan plan = scoring.plan(
                runId,
                network,
                new ScoreRequest(request.assignment(), rank, request.backups(), request.sizes(), null, null, null));
        return keep(new AlternativeRef(runId, rank), plan, request.name(), idempotencyKey);
    }

    /** @throws InvalidInputException listing the limits that the plan breaks */
    public Run keep(AlternativeRef origin, Plan edited, @Nullable String name, @Nullable String idempotencyKey) {
        Checker checker = new Checker(inputs.scenario(runs.get(origin.runId())));
        Plan plan = checker.withSizes(edited);
        Assessment assessed = checker.assess(plan);
        InputErrors errors = new InputErrors();
        assessed.violations().forEach(broken -> errors.add("assignment", broken.message()));
        if (plan.equals(results.alternative(origin.runId(), origin.rank()).plan())) {
            errors.add("assignment", "changes nothing. That plan can be adopted as it is");
        }
        errors.throwIfAny();
        return handMade.keep(
                origin,
                Objects.requireNonNullElse(name, "Edited from " + Figure.nameOfRank(origin.rank())),
                plan,
                assessed,
                idempotencyKey);
    }
}

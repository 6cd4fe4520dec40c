package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.solver.insight.ErrorScope;
import org.hubplan.solver.insight.Overloads;
import org.hubplan.solver.insight.Risk;
import org.jspecify.annotations.Nullable;

/** How safe a stored plan is against a forecast error, and the run that finds a safe one. */
@ApplicationScoped
public class PlanRisks {
    private final RunService runs;
    private final RunResults results;
    private final RunInputs inputs;
    private final FollowUpRuns followUps;

    PlanRisks(RunService runs, RunResults results, RunInputs inputs, FollowUpRuns followUps) {
        this.runs = runs;
        this.results = results;
        this.inputs = inputs;
        this.followUps = followUps;
    }

    /** @param errorBy null for by area */
    public Risk of(AlternativeRef ref, @Nullable Double errorPercent, @Nullable ErrorScope errorBy) {
        Plan plan = results.alternative(ref.runId(), ref.rank()).plan();
        if (errorPercent == null) {
            throw new InvalidInputException("errorPercent", "is required: by how much demands may be off, such as 8");
        }
        return Overloads.of(
                inputs.scenario(runs.get(ref.runId())),
                plan,
                errorPercent,
                Objects.requireNonNullElse(errorBy, ErrorScope.AREA));
    }

    /**
     * Submits the plan's run again with the reserve of its {@link Risk}, starting from the plan.
     *
     * @throws ConflictProblem where that has none
     */
    public Run submitSafer(
            AlternativeRef ref,
            @Nullable Double errorPercent,
            @Nullable ErrorScope errorBy,
            @Nullable String idempotencyKey) {
        Risk risk = of(ref, errorPercent, errorBy);
        Integer reserve = risk.reservePercent();
        if (reserve == null) {
            throw new ConflictProblem(
                    "This plan's chance of an overload is already under %d%%.".formatted(Overloads.SAFE_PERCENT));
        }
        Run run = runs.get(ref.runId());
        String name = "With a reserve of %d%%".formatted(reserve);
        return runs.submit(followUps.like(run, name, Overloads.withReserve(run.rules(), reserve), ref), idempotencyKey);
    }
}

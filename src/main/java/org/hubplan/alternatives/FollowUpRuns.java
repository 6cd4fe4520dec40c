package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Figure;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunService;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** Runs like an earlier one, under other rules. */
@ApplicationScoped
public class FollowUpRuns {
    private static final String PARTIAL = "Best partial plan";

    private final RunService runs;
    private final NetworkService networks;

    FollowUpRuns(RunService runs, NetworkService networks) {
        this.runs = runs;
        this.networks = networks;
    }

    /** The same revision and settings. Where the earlier algorithm does not honour these rules, the hybrid takes over. */
    public RunRequest like(Run earlier, @Nullable String name, Rules rules, @Nullable AlternativeRef startFrom) {
        return new RunRequest(
                earlier.networkId(),
                earlier.revision(),
                name == null || name.length() > Limits.NAME_LENGTH ? null : name,
                earlier.tags(),
                null,
                settings(earlier, rules),
                alternatives(earlier, rules),
                rules,
                earlier.currentFrom(),
                startFrom,
                null,
                null);
    }

    /** Whether {@link #submitPartial} would take this run. */
    public boolean offersPartial(Run run) {
        return whyNoPartial(run) == null;
    }

    /**
     * Submits a run that ended without a plan again, with {@code allowUnserved}.
     *
     * @throws ConflictProblem where that cannot help
     */
    public Run submitPartial(UUID runId, @Nullable String idempotencyKey) {
        Run run = runs.get(runId);
        String why = whyNoPartial(run);
        if (why != null) {
            throw new ConflictProblem("No partial plan can be sought for run %s: %s.".formatted(runId, why));
        }
        String name = run.name() == null ? PARTIAL : PARTIAL + " of " + run.name();
        return runs.submit(like(run, name, run.rules().with(Rule.ALLOW_UNSERVED, true), null), idempotencyKey);
    }

    private @Nullable String whyNoPartial(Run run) {
        if (run.outcome() == null) {
            return "it has no result";
        }
        if (run.alternativeCount() > 0) {
            return "it has a plan";
        }
        if (run.rules().mayLeaveUnserved()) {
            return "its rules already let terminals go unserved";
        }
        try {
            scenario(run, run.rules().with(Rule.ALLOW_UNSERVED, true));
            return null;
        } catch (InvalidInputException refused) {
            return refused.getMessage();
        }
    }

    /** A trade-off of unserved demand is left out where the rules leave nothing to trade. */
    private AlternativesSettings alternatives(Run earlier, Rules rules) {
        AlternativesSettings wanted = earlier.alternatives();
        return wanted.tradeOff() == Figure.UNSERVED_DEMAND
                        && !Figure.UNSERVED_DEMAND.canVaryIn(scenario(earlier, rules))
                ? new AlternativesSettings(wanted.count(), null, wanted.withinPercent(), null, null)
                : wanted;
    }

    private SolverSettings settings(Run earlier, Rules rules) {
        SolverSettings settings = earlier.solver();
        Scenario scenario = scenario(earlier, rules);
        try {
            return new SolveRequest(scenario, settings, AlternativesSettings.NONE).settings();
        } catch (InvalidInputException notHonoured) {
            return SolverSettings.builder()
                    .algorithm(Algorithm.HYBRID)
                    .timeLimitSeconds(settings.timeLimitSeconds())
                    .seed(settings.seed())
                    .threads(settings.threads())
                    .build();
        }
    }

    private Scenario scenario(Run run, Rules rules) {
        return new Scenario(networks.load(run.networkId(), run.revision()), rules);
    }
}

package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.Limits;
import org.hubplan.model.result.Outcome;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.RunService;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** Gives a search that ended without a proof more time, going on from its plans. */
@ApplicationScoped
public class LongerSearch {
    private static final List<Double> ROUND_SECONDS = List.of(60.0, 600.0, 3600.0, 8 * 3600.0);

    /** Less than this many times the earlier limit seldom finds more. */
    private static final int LEAST_GROWTH = 3;

    private static final String SUFFIX = " (longer)";

    private final RunService runs;

    LongerSearch(RunService runs) {
        this.runs = runs;
    }

    /** Whether the run has ended with its question still open. */
    public static boolean mayHelp(Run run) {
        return run.state().hasEnded() && (run.outcome() == Outcome.FEASIBLE || run.outcome() == Outcome.UNKNOWN);
    }

    /** The time limits to offer, in seconds. The first is the default. */
    public static List<Double> limitsFor(Run run) {
        double least = Math.min(SolverSettings.LONGEST_SECONDS, LEAST_GROWTH * run.solveSeconds());
        List<Double> round =
                ROUND_SECONDS.stream().filter(seconds -> seconds >= least).toList();
        return round.isEmpty() ? List.of(Math.ceil(least)) : round;
    }

    /**
     * Only the hybrid turns time into a proof, so it takes over from any other algorithm.
     *
     * @throws ConflictProblem where more time cannot help
     */
    public Run submit(UUID runId, @Nullable Double seconds, @Nullable String idempotencyKey) {
        Run run = runs.get(runId);
        if (!mayHelp(run)) {
            throw new ConflictProblem("A longer search cannot help run %s: %s."
                    .formatted(runId, run.outcome() == null ? "it has no result" : "its outcome is proved"));
        }
        SolverSettings settings = SolverSettings.builder()
                .algorithm(Algorithm.HYBRID)
                .timeLimitSeconds(seconds == null ? limitsFor(run).get(0) : seconds)
                .seed(run.solver().seed())
                .build();
        RunRequest request = new RunRequest(
                run.networkId(),
                run.revision(),
                name(run.name()),
                run.tags(),
                null,
                settings,
                run.alternatives(),
                run.rules(),
                run.currentFrom(),
                run.alternativeCount() > 0 ? new AlternativeRef(runId, 1) : run.startFrom(),
                run.priority(),
                null);
        return runs.submit(request, idempotencyKey);
    }

    private static @Nullable String name(@Nullable String earlier) {
        return earlier == null || earlier.endsWith(SUFFIX) || earlier.length() + SUFFIX.length() > Limits.NAME_LENGTH
                ? earlier
                : earlier + SUFFIX;
    }
}

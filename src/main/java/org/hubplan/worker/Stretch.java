package org.hubplan.worker;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.runs.ProgressPoint;
import org.hubplan.runs.Results;
import org.hubplan.runs.Run;
import org.hubplan.runs.SolveReport;
import org.hubplan.solver.Progress;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** One go at a run: the whole search, or what is left of it after a checkpoint. Counts time from the run's start. */
final class Stretch {
    /** Enough to set the problem up again and rank the checkpoint's plans. */
    private static final double LEAST_SECONDS = 1;

    private final Run run;
    private final @Nullable Result checkpoint;
    private final double secondsBefore;
    private final ProgressCurve curve = new ProgressCurve();
    private volatile @Nullable Long startNanos;
    private volatile @Nullable Progress latest;

    Stretch(Run run, @Nullable Result checkpoint) {
        this.run = run;
        this.checkpoint = checkpoint;
        secondsBefore = checkpoint == null ? 0 : run.solveSeconds();
    }

    /** What to give the solver. The stretch's time starts here. */
    SolveRequest request(Scenario scenario, List<Plan> requestedStarts) {
        startNanos = System.nanoTime();
        if (checkpoint == null) {
            return new SolveRequest(scenario, run.solver(), run.alternatives(), requestedStarts);
        }
        List<Plan> starts = Stream.of(
                        checkpoint.rankedAndNotable().stream().map(Alternative::plan),
                        Stream.ofNullable(checkpoint.partialPlan()),
                        requestedStarts.stream())
                .flatMap(Function.identity())
                .toList();
        return new SolveRequest(scenario, whatIsLeft(checkpoint.summary()), run.alternatives(), starts);
    }

    private SolverSettings whatIsLeft(Summary spent) {
        SolverSettings whole = run.solver();
        if (whole.algorithm() == Algorithm.GREEDY) {
            // A sweep cannot be taken up in the middle.
            return whole;
        }
        double limit = Objects.requireNonNull(whole.timeLimitSeconds());
        Long workLimit = whole.workLimit();
        return whole.toBuilder()
                .timeLimitSeconds(Math.max(limit - secondsBefore, Math.min(limit, LEAST_SECONDS)))
                .workLimit(workLimit == null ? null : Math.max(0, workLimit - spent.work()))
                .build();
    }

    /** Called on the solver's thread, which waits for it. */
    void note(Progress progress) {
        latest = progress;
        curve.note(point(progress.elapsedSeconds(), progress.cost(), progress.lowerBound()));
    }

    @Nullable
    Progress latest() {
        return latest;
    }

    /** The run's solving time so far. */
    double seconds() {
        Long start = startNanos;
        return Results.inMilliseconds(secondsBefore + (start == null ? 0 : (System.nanoTime() - start) / 1e9));
    }

    /** A result or a snapshot of this stretch, as that of the whole run. */
    SolveReport findings(Result own) {
        Summary summary = own.summary();
        return new SolveReport(
                checkpoint == null ? own : Results.merge(checkpoint.summary(), secondsBefore, own),
                curve.upTo(
                        point(summary.solveSeconds(), summary.cost(), summary.lowerBound()),
                        summary.stopReason() != null),
                checkpoint != null);
    }

    private ProgressPoint point(double seconds, @Nullable BigDecimal cost, @Nullable BigDecimal bound) {
        BigDecimal boundBefore =
                checkpoint == null ? null : checkpoint.summary().lowerBound();
        return new ProgressPoint(
                Math.round((secondsBefore + seconds) * 1e6) / 1e6, cost, Results.higher(boundBefore, bound));
    }
}

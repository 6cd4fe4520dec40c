package org.hubplan.solver;

import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Shortfall;
import org.hubplan.model.result.Summary;

/** Where each terminal was given only its nearest links, a proof among those says nothing of the planner's network. */
final class PrunedLinks {
    private PrunedLinks() {}

    static Progress withoutProofs(Progress progress, int nearest) {
        return new Progress(
                progress.elapsedSeconds(),
                progress.cost(),
                null,
                progress.planVersion(),
                () -> withoutProofs(progress.snapshot(), nearest));
    }

    static Result withoutProofs(Result result, int nearest) {
        Summary among = result.summary();
        Diagnosis diagnosis = among.diagnosis();
        Summary summary = new Summary(
                result.alternatives().isEmpty() ? Outcome.UNKNOWN : Outcome.FEASIBLE,
                among.cost(),
                null,
                null,
                among.solveSeconds(),
                Ranking.BEST_FOUND,
                among.shortfall() == null ? null : Shortfall.NO_MORE_FOUND,
                among.stopReason(),
                among.algorithm(),
                among.seed(),
                among.threads(),
                among.work(),
                among.solverVersion(),
                among.alphas(),
                among.today(),
                diagnosis == null ? null : qualified(diagnosis, nearest));
        return new Result(summary, result.alternatives(), result.partialPlan(), result.notable());
    }

    private static Diagnosis qualified(Diagnosis among, int nearest) {
        return new Diagnosis(
                "Each terminal has links only to its %d nearest concentrators, and more may give a plan: raise --nearest. Among these: %s"
                        .formatted(nearest, among.message()),
                among.causes(),
                among.leftOver(),
                among.extraCapacity(),
                null,
                among.remedies(),
                among.remediesCutShort(),
                null);
    }
}

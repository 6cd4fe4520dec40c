package org.hubplan.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.replay.ReplayReport.PlanFault;
import org.hubplan.replay.ReplayReport.RankDifference;
import org.hubplan.replay.ReplayReport.Verdict;
import org.hubplan.runs.Run;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;

/**
 * Holds a stored result against a second solve and against the checker.
 *
 * @param request as it was first solved
 * @param resumed whether the first solve went on from a checkpoint
 */
record Repetition(SolveRequest request, Result stored, boolean resumed) {

    /** Empty if it was stopped. */
    Optional<ReplayReport> perform(BooleanSupplier stop) {
        Summary summary = stored.summary();
        if (summary.solverVersion().equals(Run.BY_HAND)) {
            return notRepeatable("The plan was edited by hand, so there is no search to repeat.");
        }
        if (!summary.solverVersion().equals(Solver.VERSION)) {
            return notRepeatable("The run was solved by solver version %s, and version %s may find other plans."
                    .formatted(summary.solverVersion(), Solver.VERSION));
        }
        if (resumed) {
            return notRepeatable("The run was resumed from a checkpoint, so its seed and work do not repeat it.");
        }
        Result again = Solver.solve(withRecordedWork(), stop, progress -> {});
        if (again.summary().stopReason() == StopReason.CANCELLED) {
            return Optional.empty();
        }
        List<RankDifference> differences = differences(stored.alternatives(), again.alternatives());
        differences.addAll(differences(stored.notable(), again.notable()));
        if (differences.isEmpty()) {
            String found = stored.alternatives().isEmpty() ? "no plan either" : "the same plans in the same order";
            return report(Verdict.IDENTICAL, "Solving the run again gave " + found + ".", differences);
        }
        if (summary.stopReason() == StopReason.CANCELLED) {
            return report(
                    Verdict.NOT_REPEATABLE,
                    "The run was cancelled, and what it kept is not all that its recorded work finds.",
                    differences);
        }
        return report(
                Verdict.DIFFERENT,
                "Solving the run again gave other plans, first at %s. Verify the audit record."
                        .formatted(Figure.nameOfRank(differences.get(0).rank())),
                differences);
    }

    /** The recorded work takes the place of the clock, so the speed of this machine does not matter. */
    private SolveRequest withRecordedWork() {
        Summary summary = stored.summary();
        return new SolveRequest(
                request.scenario(),
                request.settings().toBuilder()
                        .seed(summary.seed())
                        .threads(summary.threads())
                        .workLimit(summary.work())
                        .build(),
                request.alternatives(),
                request.startPlans());
    }

    private static List<RankDifference> differences(List<Alternative> stored, List<Alternative> replayed) {
        List<RankDifference> differences = new ArrayList<>();
        for (int index = 0; index < Math.max(stored.size(), replayed.size()); index++) {
            Alternative then = index < stored.size() ? stored.get(index) : null;
            Alternative now = index < replayed.size() ? replayed.get(index) : null;
            if (then == null || now == null || !then.plan().equals(now.plan())) {
                differences.add(new RankDifference(
                        requireNonNull(then == null ? now : then).rank(),
                        then == null ? null : then.figures().cost(),
                        now == null ? null : now.figures().cost()));
            }
        }
        return differences;
    }

    private Optional<ReplayReport> notRepeatable(String reason) {
        return report(Verdict.NOT_REPEATABLE, reason, List.of());
    }

    private Optional<ReplayReport> report(Verdict verdict, String explanation, List<RankDifference> differences) {
        Checker checker = new Checker(request.scenario());
        List<PlanFault> faults = stored.rankedAndNotable().stream()
                .flatMap(alternative ->
                        fault(checker, alternative).map(message -> new PlanFault(alternative.rank(), message)).stream())
                .toList();
        return Optional.of(new ReplayReport(
                verdict,
                explanation,
                differences,
                stored.alternatives().size(),
                faults.isEmpty(),
                faults,
                Solver.VERSION));
    }

    private Optional<String> fault(Checker checker, Alternative alternative) {
        if (!fitsNetwork(alternative.plan())) {
            return Optional.of("The plan does not belong to this network: its sites do not match.");
        }
        Assessment assessment = checker.assess(alternative.plan());
        if (!assessment.isFeasible()) {
            return Optional.of(assessment.violations().get(0).message());
        }
        if (assessment.cost().compareTo(alternative.figures().cost()) != 0) {
            return Optional.of("The plan costs %s, but %s was recorded."
                    .formatted(
                            Decimals.text(assessment.cost()),
                            Decimals.text(alternative.figures().cost())));
        }
        if (assessment.unservedDemand().compareTo(alternative.figures().unservedDemand()) != 0) {
            return Optional.of("The plan leaves a demand of %s unserved, but %s was recorded."
                    .formatted(
                            Decimals.text(assessment.unservedDemand()),
                            Decimals.text(alternative.figures().unservedDemand())));
        }
        return Optional.empty();
    }

    private boolean fitsNetwork(Plan plan) {
        Network network = request.scenario().network();
        int concentrators = network.concentrators().size();
        return plan.periods().stream().allMatch(this::fitsNetwork)
                && Stream.of(DecisionKind.values()).allMatch(kind -> {
                    int[] chosen = plan.choices(kind);
                    return chosen == null
                            || (chosen.length == kind.sites(network).size()
                                    && (kind == DecisionKind.SIZE
                                            || IntStream.of(chosen).allMatch(choice -> choice < concentrators)));
                });
    }
}

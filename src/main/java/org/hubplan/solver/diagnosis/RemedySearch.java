package org.hubplan.solver.diagnosis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.rules.Lever;
import org.hubplan.solver.rules.Limit;
import org.hubplan.solver.rules.LimitsInEffect;
import org.hubplan.solver.rules.RuleUnits;
import org.jspecify.annotations.Nullable;

/**
 * Looks for changes that give a plan. It lifts each limit alone, or else all at once, takes from the plan that it then
 * finds how far the limits must give, and narrows that.
 */
final class RemedySearch {
    private final AssignmentProblem problem;
    private final Scenario scenario;
    private final LimitsInEffect limits;
    private final Trials trials;
    private final Map<Limit, Trials.Verdict> alone = new HashMap<>();
    private final List<Easing> settled = new ArrayList<>();
    private final List<Narrowing> narrowings = new ArrayList<>();

    RemedySearch(AssignmentProblem problem, BooleanSupplier interrupted) {
        this.problem = problem;
        scenario = problem.scenario();
        limits = new RuleUnits(problem).limits();
        trials = new Trials(scenario.network(), interrupted);
    }

    /** @param partial the best that a search found; its left-overs then decide the capacity to add */
    void open(@Nullable Plan partial) {
        // This one needs no search, so a plain scenario has a remedy however little time is left.
        Optional<Easing> grown = problem.isPlain() ? grownFor(partial) : Optional.empty();
        grown.ifPresent(easing -> {
            alone.put(limits.capacity(), new Trials.Verdict(easing.plan(), false));
            if (partial == null) {
                narrowLater(easing);
            } else {
                settled.add(easing);
            }
        });
        for (Lever lever : limits.levers()) {
            if (!alone.containsKey(lever)) {
                alone.put(lever, pull(List.of(lever)));
            }
        }
        for (List<Lever> levers : limits.combinations()) {
            if (settled.isEmpty() && narrowings.isEmpty()) {
                pull(levers);
            }
        }
    }

    /** Only for a scenario that is proved to have no plan. */
    Diagnosis.Clash clash() {
        return ClashFilter.find(scenario, limits.all(), alone, trials);
    }

    /** The remedies take turns, so that an interruption leaves none much cruder than the others. */
    List<Easing> narrowed() {
        List<Narrowing> going = new ArrayList<>(narrowings);
        while (!going.isEmpty()) {
            going.removeIf(narrowing -> !narrowing.step());
        }
        return Stream.concat(settled.stream(), narrowings.stream().map(Narrowing::best))
                .map(easing -> easing.withRoom(scenario))
                .toList();
    }

    /** Whether a trial was left out or stopped for want of time or work. */
    boolean wasCutShort() {
        return trials.ranOut() || narrowings.stream().anyMatch(Narrowing::ranOut);
    }

    private Optional<Easing> grownFor(@Nullable Plan partial) {
        return new LeftOvers(problem, partial != null ? partial : LeftOvers.filled(problem, null))
                .completed()
                .flatMap(plan -> Easing.fitted(scenario, List.of(limits.capacity()), plan));
    }

    private Trials.Verdict pull(List<Lever> levers) {
        Trials.Verdict verdict = trials.without(scenario, levers);
        Plan plan = verdict.plan();
        if (plan != null) {
            Easing.fitted(scenario, levers, plan).ifPresent(this::narrowLater);
        }
        return verdict;
    }

    private void narrowLater(Easing easing) {
        narrowings.add(new Narrowing(scenario, easing, trials));
    }
}

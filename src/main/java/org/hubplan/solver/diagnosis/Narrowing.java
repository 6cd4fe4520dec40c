package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hubplan.model.Scenario;
import org.hubplan.solver.rules.Adjustment;
import org.hubplan.solver.rules.Amendment;
import org.hubplan.solver.rules.Lever;

/**
 * Makes a remedy smaller, a trial at a time, and holds one that works throughout. It bisects all amounts at once, drops
 * ever smaller runs of changes, and then bisects each amount that is left.
 */
final class Narrowing {
    private static final TrialParameters TUNING = TrialParameters.DEFAULT;

    private final Scenario scenario;
    private final Trials trials;
    private final Deque<Runnable> steps = new ArrayDeque<>();
    private final Set<List<Adjustment>> failed = new HashSet<>();
    private Easing best;
    private int trialsLeft = TUNING.narrowingTrials();
    private boolean narrowedAlone;

    Narrowing(Scenario scenario, Easing first, Trials trials) {
        this.scenario = scenario;
        this.trials = trials;
        best = first;
        steps.add(() -> bisect(first.changes(), change -> true, 0, 1, TUNING.halvings()));
        steps.add(
                () -> dropHalves(best.changes().stream().map(Adjustment::target).toList()));
    }

    Easing best() {
        return best;
    }

    boolean ranOut() {
        return trialsLeft == 0 && !steps.isEmpty();
    }

    /** Returns false if nothing is left to try. */
    boolean step() {
        if (steps.isEmpty() && !narrowedAlone && best.changes().size() <= TUNING.mostNarrowedAlone()) {
            narrowedAlone = true;
            for (Adjustment alone : best.changes()) {
                Predicate<Adjustment> isIt = change -> change.target().equals(alone.target());
                steps.add(() -> bisect(best.changes(), isIt, 0, 1, TUNING.halvings()));
            }
        }
        if (steps.isEmpty() || best.changes().isEmpty() || trialsLeft == 0 || !trials.mayGoOn()) {
            return false;
        }
        steps.remove().run();
        return true;
    }

    private void bisect(
            List<Adjustment> whole, Predicate<Adjustment> varied, double tooLittle, double enough, int halvings) {
        double share = (tooLittle + enough) / 2;
        boolean works = works(whole.stream()
                .map(change -> varied.test(change) ? change.partly(share) : change)
                .toList());
        if (halvings > 1) {
            steps.addFirst(
                    () -> bisect(whole, varied, works ? tooLittle : share, works ? share : enough, halvings - 1));
        }
    }

    private void dropHalves(List<Adjustment.Target> run) {
        if (run.size() > 1) {
            steps.add(() -> drop(run.subList(0, run.size() / 2)));
            steps.add(() -> drop(run.subList(run.size() / 2, run.size())));
        }
    }

    private void drop(List<Adjustment.Target> run) {
        Set<Adjustment.Target> dropped = Set.copyOf(run);
        List<Adjustment> rest = best.changes().stream()
                .filter(change -> !dropped.contains(change.target()))
                .toList();
        if (rest.isEmpty() || !works(rest)) {
            dropHalves(run);
        }
    }

    private boolean works(List<Adjustment> changes) {
        if (best.isWithin(changes)) {
            return true;
        }
        if (failed.contains(changes)) {
            return false;
        }
        trialsLeft--;
        Optional<Easing> found = Easing.eased(scenario, changes)
                .map(eased ->
                        trials.of(eased, best.plan(), TUNING.narrowingSteps()).plan())
                .flatMap(plan -> Easing.fitted(
                                scenario, Amendment.byLever(changes).keySet(), plan)
                        .filter(fitted -> fitted.isWithin(changes))
                        .or(() -> Easing.shown(scenario, changes, plan)));
        if (found.isEmpty()) {
            failed.add(changes);
        } else if (isSmaller(found.get())) {
            best = found.get();
        }
        return found.isPresent();
    }

    /** Amounts of different levers cannot be summed, so each lever must give no more than before. */
    private boolean isSmaller(Easing other) {
        Map<Lever, BigDecimal> before = totals(best);
        return totals(other).entrySet().stream()
                .allMatch(
                        total -> total.getValue().compareTo(before.getOrDefault(total.getKey(), BigDecimal.ZERO)) <= 0);
    }

    private static Map<Lever, BigDecimal> totals(Easing easing) {
        return easing.changes().stream()
                .collect(Collectors.toMap(Adjustment::lever, Adjustment::extent, BigDecimal::add));
    }
}

package org.hubplan.solver.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.problem.AssignmentProblem;

/** The proofs that need no search. The plainer ones go first, and the others are tried only where those find nothing. */
final class QuickProofs {
    private QuickProofs() {}

    /** Empty where none applies, which does not mean that there is a plan. */
    static List<Cause> find(AssignmentProblem problem, BooleanSupplier interrupted) {
        List<Measure> measures = Measure.all(problem);
        List<CapacityProofs> capacities = measures.stream()
                .map(measure -> new CapacityProofs(problem, measure))
                .toList();
        List<Cause> causes = new ArrayList<>(new TerminalProofs(problem, measures).find(interrupted));
        new BackupProofs(problem).find(interrupted).ifPresent(causes::add);
        for (CapacityProofs capacity : capacities) {
            causes.addAll(capacity.pinOverloads());
            capacity.totalShortage().or(capacity::shortageUnderMaxOpen).ifPresent(causes::add);
        }
        if (causes.isEmpty()) {
            causes.addAll(new ApartProofs(problem).find(interrupted));
            new SiteProofs(problem).find(interrupted).ifPresent(causes::add);
            new MoveProofs(problem, measures).find().ifPresent(causes::add);
            new LeastLoadProofs(problem).find(interrupted).ifPresent(causes::add);
        }
        for (int index = 0; index < capacities.size() && causes.isEmpty(); index++) {
            causes.addAll(capacities.get(index).groupShortages(interrupted));
        }
        return causes;
    }
}

package org.hubplan.solver.smoothing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;

/**
 * A residual problem: the terminals that have no home yet, and the room that is left for them. The other classes of this
 * package name a terminal by its place here.
 *
 * @param terminal the problem's terminals, by rising demand
 * @param room per concentrator
 */
record Unsettled(int[] terminal, int[] demand, int[] room) {
    static Unsettled of(WorkingPlan partial) {
        AssignmentProblem problem = partial.problem();
        int[] terminals = IntStream.range(0, problem.terminals())
                .filter(terminal -> partial.concentratorOf(terminal) == WorkingPlan.NONE)
                .mapToLong(terminal -> problem.leastDemand(terminal) << 32 | terminal)
                .sorted()
                .mapToInt(packed -> (int) packed)
                .toArray();
        return new Unsettled(
                terminals,
                Arrays.stream(terminals)
                        .map(terminal -> (int) problem.leastDemand(terminal))
                        .toArray(),
                IntStream.range(0, problem.concentrators())
                        .map(site -> (int) partial.room(site))
                        .toArray());
    }

    int size() {
        return terminal.length;
    }

    /** Picks the values of these terminals from those of all. */
    double[] gather(double[] ofAll) {
        return Arrays.stream(terminal).mapToDouble(each -> ofAll[each]).toArray();
    }

    /** Writes the values of these terminals among those of all. */
    void scatter(double[] own, double[] ofAll) {
        for (int index = 0; index < terminal.length; index++) {
            ofAll[terminal[index]] = own[index];
        }
    }
}

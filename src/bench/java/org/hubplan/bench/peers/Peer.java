package org.hubplan.bench.peers;

import java.io.IOException;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/** A general solver. */
interface Peer {
    /**
     * @param plan null where it found none
     * @param optimal whether it proved the plan cheapest among the links that it was given
     * @param seconds without the time to build its model
     */
    record Attempt(@Nullable Plan plan, boolean optimal, double seconds) {}

    String title();

    boolean canProve();

    /** Whether its model holds all of this problem. */
    default boolean models(AssignmentProblem problem) {
        return true;
    }

    Attempt solve(LinkSet links, double seconds, int threads) throws IOException;
}

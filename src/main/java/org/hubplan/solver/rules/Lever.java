package org.hubplan.solver.rules;

import java.util.List;

/** A limit that a planner can ease. */
public interface Lever extends Limit {
    /** The least changes to this limit under which the plan keeps to it. */
    List<Adjustment> changesFor(Witness witness);

    void apply(List<Adjustment> changes, Amendment amendment);

    /** The change with a margin, where the least that works would leave no room for growth. */
    default Adjustment withRoom(Adjustment least) {
        return least;
    }

    /** What to do, as a clause such as "raise maxOpen from 3 to 5". */
    String advice(List<Adjustment> changes);
}

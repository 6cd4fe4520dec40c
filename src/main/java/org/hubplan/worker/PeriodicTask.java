package org.hubplan.worker;

import java.time.Duration;

/**
 * A bean that every node calls at its start and then by its own clock. Unlike a Quartz job it depends on nothing that is
 * stored. Nodes may be at it together.
 */
public interface PeriodicTask {
    Duration interval();

    /** Whatever fails is left for the next turn. */
    void takeTurn();
}

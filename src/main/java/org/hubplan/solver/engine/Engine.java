package org.hubplan.solver.engine;

/**
 * An algorithm. It advances in steps of its own choosing, counted as {@link Findings#work}, and throws away a step that
 * its budget interrupts. So the same task with that work as its limit gives the same findings on any machine.
 */
public interface Engine {
    Findings search(SearchTask task);
}

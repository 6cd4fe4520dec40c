package org.hubplan.runs;

/** The workers of the whole cluster. */
public interface Workforce {
    /** How many runs the nodes that are alive can solve at once. */
    int size();
}

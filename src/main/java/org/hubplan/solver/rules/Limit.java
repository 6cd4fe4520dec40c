package org.hubplan.solver.rules;

/** A rule, or a field of the concentrators, that can stand in the way of a plan. */
public interface Limit {
    /** Its path in a request or a network, such as {@code rules.maxOpen}. */
    String field();

    /** Its name in a list of limits that clash. */
    String words();

    /** Takes the limit away altogether. */
    void lift(Amendment amendment);
}

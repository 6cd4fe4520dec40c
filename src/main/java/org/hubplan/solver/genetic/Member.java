package org.hubplan.solver.genetic;

/** A chromosome and what it decodes to. Members are overwritten from generation to generation. */
final class Member {
    /** The terminals that have a choice, in the order of homing. */
    final int[] order;

    final int[] concentratorOf;
    long cost;
    int stranded;

    /** The cost of its dearest link, with the opening cost of that link's concentrator. */
    long dearestLink;

    /** A hash of the assignment, whichever order led to it. */
    long fingerprint;

    /** False where an interruption came before its decoding ended. */
    boolean decoded;

    Member(int[] order, int[] concentratorOf) {
        this.order = order;
        this.concentratorOf = concentratorOf;
    }
}

package org.hubplan.solver.limits;

/**
 * A family of side constraints. Each of its rows says that the coefficients of the links in use, and of the
 * concentrators in use, sum to at most the bound. The bound prices rows, the search penalises them and the tree
 * propagates them, all without knowing what they stand for.
 *
 * <p>Links come and go by the billion, so a limit is asked for the terms of one link at a time, and numbers its rows as
 * it likes.
 */
public interface SideLimit {
    /** The right-hand side of every row; not negative. */
    long bound();

    /** @param demand the main demand on the link */
    default void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {}

    default void addOpeningTerms(int concentrator, Terms terms) {}

    /**
     * A limit with negative link terms must state them here per unit of main demand, so that a bound can allow for the
     * links that it has not looked at.
     */
    default void addRebateTerms(int concentrator, Terms terms) {}

    /**
     * Whether all links of this row lead to one concentrator. Relaxations then hold it to the bound times that
     * concentrator's opening, which says nothing new of plans but much of half-open concentrators.
     */
    default boolean isOfOneConcentrator(long row) {
        return false;
    }

    /** Whether it is a single row that counts concentrators in use, whose best multiplier a selection finds. */
    default boolean countsOpenings() {
        return false;
    }
}

package org.hubplan.formats.mip;

import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One row of the model, whose terms are worked out when they are asked for.
 *
 * @param scope the variables that may have a term in it
 * @param coefficient of a variable in the scope; may be 0
 */
public record Constraint(
        String name,
        Sense sense,
        BigDecimal bound,
        Supplier<Stream<Variable>> scope,
        Function<Variable, BigDecimal> coefficient) {

    /** How the sum of the terms stands to the bound. */
    public enum Sense {
        AT_MOST,
        EQUAL
    }

    /** A coefficient other than 0. */
    public record Term(Variable variable, BigDecimal coefficient) {}

    public Stream<Term> terms() {
        return scope.get()
                .map(variable -> new Term(variable, coefficient.apply(variable)))
                .filter(term -> term.coefficient().signum() != 0);
    }

    /** Whether it has no terms and holds all the same. */
    boolean isVacuous() {
        return (sense == Sense.AT_MOST || bound.signum() == 0)
                && terms().findAny().isEmpty();
    }
}

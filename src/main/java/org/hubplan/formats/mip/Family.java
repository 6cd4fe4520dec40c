package org.hubplan.formats.mip;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Constraints of one kind. An LP file goes row by row and an MPS file column by column, and neither should need the
 * matrix in memory, so a family can also name the rows that one variable may stand in.
 */
record Family(Supplier<Stream<Constraint>> all, Function<Variable, Stream<Constraint>> around) {
    static Family of(Constraint only, Predicate<Variable> inScope) {
        return new Family(() -> Stream.of(only), variable -> inScope.test(variable) ? Stream.of(only) : Stream.empty());
    }
}

package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Constraint.Sense;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;

/** The variables, costs and rows beyond the ordinary ones. They are held in memory, so there is a limit to them. */
final class ListedRows {
    private static final int MOST_TERMS = 5_000_000;
    private static final int BYTES_PER_TERM = 150;

    private final Room room = new Room();
    private final Map<Variable, BigDecimal> costs = new LinkedHashMap<>();
    private final List<Constraint> rows = new ArrayList<>();
    private final Map<Variable, List<Constraint>> rowsOf = new HashMap<>();
    private long terms;

    /** A sum of variables, each times a coefficient. */
    static final class Sum {
        private final Map<Variable, BigDecimal> terms = new LinkedHashMap<>();

        Sum plus(Variable variable, BigDecimal coefficient) {
            terms.merge(variable, coefficient, BigDecimal::add);
            return this;
        }

        Sum plus(Stream<Variable> all, Function<Variable, BigDecimal> coefficient) {
            all.forEachOrdered(variable -> plus(variable, coefficient.apply(variable)));
            return this;
        }

        Sum plus(Stream<Variable> all) {
            return plus(all, variable -> ONE);
        }

        Sum minus(Stream<Variable> all) {
            return plus(all, variable -> ONE.negate());
        }

        Sum minus(Sum other) {
            other.terms.forEach((variable, coefficient) -> plus(variable, coefficient.negate()));
            return this;
        }
    }

    /** Adds to what a variable costs. One that is not ordinary joins the model by this. */
    Variable charge(Variable variable, BigDecimal cost) {
        costs.merge(variable, cost, BigDecimal::add);
        return variable;
    }

    void atMost(String name, Sum sum, BigDecimal bound) {
        add(name, sum, Sense.AT_MOST, bound);
    }

    void zero(String name, Sum sum) {
        add(name, sum, Sense.EQUAL, ZERO);
    }

    private void add(String name, Sum sum, Sense sense, BigDecimal bound) {
        terms += sum.terms.size();
        if (terms > MOST_TERMS) {
            throw Variables.tooLarge("more than %s terms for tiers, trenches and periods. Export a part of the network"
                    .formatted(Texts.count(MOST_TERMS)));
        }
        room.addBytes("format", (long) BYTES_PER_TERM * (sum.terms.size() + 1));
        Constraint row = new Constraint(
                name,
                sense,
                bound,
                () -> sum.terms.keySet().stream(),
                variable -> sum.terms.getOrDefault(variable, ZERO));
        rows.add(row);
        sum.terms
                .keySet()
                .forEach(variable -> rowsOf.computeIfAbsent(variable, first -> new ArrayList<>(3))
                        .add(row));
    }

    Stream<Variable> variables() {
        return costs.keySet().stream().filter(variable -> !variable.isOrdinary());
    }

    BigDecimal cost(Variable variable) {
        return costs.getOrDefault(variable, ZERO);
    }

    Stream<Constraint> constraints() {
        return rows.stream();
    }

    Stream<Constraint> around(Variable variable) {
        return rowsOf.getOrDefault(variable, List.of()).stream();
    }
}

package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.jspecify.annotations.Nullable;

/**
 * A rule that is one number.
 *
 * @param isCeiling whether it is eased by raising it
 * @param allowed the strictest value that a plan keeps to
 * @param setter takes null to lift the limit
 */
record NumberLimit(
        String field,
        String name,
        BigDecimal value,
        boolean isCeiling,
        Function<Witness, BigDecimal> allowed,
        BiConsumer<Rules.Builder, @Nullable Double> setter)
        implements Lever {
    static NumberLimit of(
            Rule<?> rule, String name, Number value, boolean isCeiling, Function<Witness, BigDecimal> allowed) {
        return new NumberLimit(
                rule.field(), name, Decimals.of(value.doubleValue()), isCeiling, allowed, (rules, number) -> {
                    if (number == null) {
                        rules.drop(rule);
                    } else {
                        rules.setNumber(rule, number);
                    }
                });
    }

    @Override
    public String words() {
        return "%s (%s)".formatted(name, Decimals.text(value));
    }

    @Override
    public void lift(Amendment amendment) {
        setter.accept(amendment.rules(), null);
    }

    @Override
    public List<Adjustment> changesFor(Witness witness) {
        BigDecimal needed = allowed.apply(witness).max(BigDecimal.ZERO);
        int order = needed.compareTo(value);
        return (isCeiling ? order > 0 : order < 0)
                ? List.of(new Adjustment(this, 0, Network.NONE, value, needed))
                : List.of();
    }

    @Override
    public void apply(List<Adjustment> changes, Amendment amendment) {
        setter.accept(amendment.rules(), changes.get(0).to().doubleValue());
    }

    @Override
    public String advice(List<Adjustment> changes) {
        return "%s %s from %s to %s"
                .formatted(
                        isCeiling ? "raise" : "lower",
                        name,
                        Decimals.text(value),
                        Decimals.text(changes.get(0).to()));
    }
}

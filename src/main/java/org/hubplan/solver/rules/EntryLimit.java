package org.hubplan.solver.rules;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A rule that is eased by dropping some of its entries.
 *
 * @param valueOf the rule's value with just these entries
 */
record EntryLimit<E>(
        Rule<?> rule,
        List<E> entries,
        Function<List<E>, @Nullable Object> valueOf,
        BiPredicate<Witness, E> isInTheWay,
        Function<List<E>, String> wording)
        implements Lever {
    @Override
    public String field() {
        return rule.field();
    }

    @Override
    public String words() {
        return "the rule " + rule.name();
    }

    @Override
    public void lift(Amendment amendment) {
        amendment.rules().drop(rule);
    }

    @Override
    public List<Adjustment> changesFor(Witness witness) {
        return IntStream.range(0, entries.size())
                .filter(index -> isInTheWay.test(witness, entries.get(index)))
                .mapToObj(index -> Adjustment.dropping(this, index))
                .toList();
    }

    @Override
    public void apply(List<Adjustment> changes, Amendment amendment) {
        Set<Integer> dropped = changes.stream().map(Adjustment::item).collect(Collectors.toSet());
        List<E> kept = IntStream.range(0, entries.size())
                .filter(index -> !dropped.contains(index))
                .mapToObj(entries::get)
                .toList();
        amendment.rules().setUntyped(rule, valueOf.apply(kept));
    }

    @Override
    public String advice(List<Adjustment> changes) {
        return wording.apply(
                changes.stream().map(change -> entries.get(change.item())).toList());
    }

    /** Levers are keys, and a long list of entries would be slow to hash. */
    @Override
    public int hashCode() {
        return rule.field().hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EntryLimit<?> limit && rule.equals(limit.rule);
    }
}

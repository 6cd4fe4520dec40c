package org.hubplan.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A what-if laid over a network. {@link Rule} describes each component. Rules are kept in one canonical form (sorted,
 * without repeats, overlapping groups of {@code together} joined, null for whatever has no effect), so two that mean the
 * same are equal.
 */
public record Rules(
        @Nullable Double demandFactor,
        @Nullable Double reservePercent,
        @Nullable List<String> closed,
        @Nullable Map<String, String> pinned,
        @Nullable List<Link> forbidden,
        @Nullable Double maxLinkCost,
        @Nullable Double moveCost,
        @Nullable Double linkCostFactor,
        @Nullable Boolean weightByDemand,
        @Nullable Integer maxOpen,
        @Nullable List<String> required,
        @Nullable Integer maxMoves,
        @Nullable Integer maxTerminals,
        @Nullable Double minLoadPercent,
        @Nullable List<List<String>> together,
        @Nullable List<List<String>> apart,
        @Nullable Double unservedPenalty,
        @Nullable Boolean allowUnserved,
        @Nullable Backup backup,
        @Nullable Double maxLinkLength,
        @Nullable List<TierRules> tiers,
        @Nullable List<Period> periods,
        @Nullable Double discountPercent,
        @Nullable List<Equipment> installed) {

    public static final Rules NONE = builder().build();

    /** A link, by the ids of its ends. */
    public record Link(String terminal, String concentrator) {}

    /** The shares of a terminal's main demand and of its link's cost that a backup takes. */
    public record Backup(Double demandPercent, Double costPercent) {
        /** A share that is left out is 100. */
        public Backup(@Nullable Double demandPercent, @Nullable Double costPercent) {
            this.demandPercent = demandPercent == null ? 100 : demandPercent + 0.0;
            this.costPercent = costPercent == null ? 100 : costPercent + 0.0;
        }
    }

    /** @throws InvalidInputException for values out of range, and for rules that contradict each other */
    public Rules {
        InputErrors errors = new InputErrors();
        demandFactor = Rule.DEMAND_FACTOR.canonical(demandFactor, errors);
        reservePercent = Rule.RESERVE_PERCENT.canonical(reservePercent, errors);
        closed = Rule.CLOSED.canonical(closed, errors);
        pinned = Rule.PINNED.canonical(pinned, errors);
        forbidden = Rule.FORBIDDEN.canonical(forbidden, errors);
        maxLinkCost = Rule.MAX_LINK_COST.canonical(maxLinkCost, errors);
        moveCost = Rule.MOVE_COST.canonical(moveCost, errors);
        linkCostFactor = Rule.LINK_COST_FACTOR.canonical(linkCostFactor, errors);
        weightByDemand = Rule.WEIGHT_BY_DEMAND.canonical(weightByDemand, errors);
        maxOpen = Rule.MAX_OPEN.canonical(maxOpen, errors);
        required = Rule.REQUIRED.canonical(required, errors);
        maxMoves = Rule.MAX_MOVES.canonical(maxMoves, errors);
        maxTerminals = Rule.MAX_TERMINALS.canonical(maxTerminals, errors);
        minLoadPercent = Rule.MIN_LOAD_PERCENT.canonical(minLoadPercent, errors);
        together = Rule.TOGETHER.canonical(together, errors);
        apart = Rule.APART.canonical(apart, errors);
        unservedPenalty = Rule.UNSERVED_PENALTY.canonical(unservedPenalty, errors);
        allowUnserved = Rule.ALLOW_UNSERVED.canonical(allowUnserved, errors);
        backup = Rule.BACKUP.canonical(backup, errors);
        maxLinkLength = Rule.MAX_LINK_LENGTH.canonical(maxLinkLength, errors);
        tiers = Rule.TIERS.canonical(tiers, errors);
        periods = Rule.PERIODS.canonical(periods, errors);
        discountPercent = Rule.DISCOUNT_PERCENT.canonical(discountPercent, errors);
        installed = Rule.INSTALLED.canonical(installed, errors);
        errors.throwIfAny();
        new Contradictions(closed, pinned, maxOpen, required, together, apart).refuse();
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        Builder builder = new Builder();
        inEffect().forEach(rule -> builder.setUntyped(rule, rule.in(this)));
        return builder;
    }

    /** The rules that are set, in the order of {@link Rule#ALL}. */
    public List<Rule<?>> inEffect() {
        return Rule.ALL.stream().filter(rule -> rule.in(this) != null).toList();
    }

    /** Each rule that is set, in a planner's words. */
    public List<String> sentences() {
        return Rule.ALL.stream()
                .flatMap(rule -> Stream.ofNullable(rule.sentence(this)))
                .toList();
    }

    public <T> Rules with(Rule<T> rule, @Nullable T value) {
        return toBuilder().set(rule, value).build();
    }

    public Rules without(Rule<?> rule) {
        return toBuilder().drop(rule).build();
    }

    /** Whether a plan may leave terminals without a home. */
    public boolean mayLeaveUnserved() {
        return unservedPenalty != null || allowUnserved != null;
    }

    /** Gathers rules, which are checked together when they are built. */
    public static final class Builder {
        private final Map<Rule<?>, @Nullable Object> values = new HashMap<>();

        private Builder() {}

        public <T> Builder set(Rule<T> rule, @Nullable T value) {
            return setUntyped(rule, value);
        }

        /** For code that walks all rules. The value must be of the class that the rule's {@link Rule.Kind} names. */
        public Builder setUntyped(Rule<?> rule, @Nullable Object value) {
            values.put(rule, value);
            return this;
        }

        /**
         * Sets any rule that has a {@linkplain Rule#range range}.
         *
         * @throws InvalidInputException for a fraction where the rule counts
         */
        public Builder setNumber(Rule<?> rule, double value) {
            Rule.Range range = rule.range();
            if (range == null) {
                throw new IllegalArgumentException(rule + " is not a number");
            }
            if (rule.kind() == Rule.Kind.NUMBER) {
                return setUntyped(rule, value);
            }
            InputErrors errors = new InputErrors();
            errors.checkRange(rule.field(), value, range.least(), range.most());
            if (errors.isEmpty() && value != Math.rint(value)) {
                errors.add(rule.field(), "must be a whole number, but is " + Decimals.text(value));
            }
            errors.throwIfAny();
            return setUntyped(rule, (int) value);
        }

        public Builder drop(Rule<?> rule) {
            return setUntyped(rule, null);
        }

        public Rules build() {
            return new Rules(
                    value(Rule.DEMAND_FACTOR),
                    value(Rule.RESERVE_PERCENT),
                    value(Rule.CLOSED),
                    value(Rule.PINNED),
                    value(Rule.FORBIDDEN),
                    value(Rule.MAX_LINK_COST),
                    value(Rule.MOVE_COST),
                    value(Rule.LINK_COST_FACTOR),
                    value(Rule.WEIGHT_BY_DEMAND),
                    value(Rule.MAX_OPEN),
                    value(Rule.REQUIRED),
                    value(Rule.MAX_MOVES),
                    value(Rule.MAX_TERMINALS),
                    value(Rule.MIN_LOAD_PERCENT),
                    value(Rule.TOGETHER),
                    value(Rule.APART),
                    value(Rule.UNSERVED_PENALTY),
                    value(Rule.ALLOW_UNSERVED),
                    value(Rule.BACKUP),
                    value(Rule.MAX_LINK_LENGTH),
                    value(Rule.TIERS),
                    value(Rule.PERIODS),
                    value(Rule.DISCOUNT_PERCENT),
                    value(Rule.INSTALLED));
        }

        @SuppressWarnings("unchecked")
        private <T> @Nullable T value(Rule<T> rule) {
            return (T) values.get(rule);
        }
    }
}

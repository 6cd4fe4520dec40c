package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One period of a programme, such as a year.
 *
 * @param budget the most that may be spent on opening and enlarging sites in it
 * @param rules laid over the run's, by name. They are no {@link Rules}, which would drop a factor of 1 or an empty list:
 *     here those lift the run's rule. Values may be given as JSON's lists and maps
 */
public record Period(
        String name, @Nullable Double budget, @Nullable Map<String, Object> rules) {
    /** The ordinary rules of this period, in a run under these. */
    public Rules over(Rules run) {
        Rules.Builder own = run.toBuilder().drop(Rule.PERIODS).drop(Rule.DISCOUNT_PERCENT);
        requireNonNullElse(rules, Map.<String, Object>of())
                .forEach((rule, value) -> own.setUntyped(Rule.named(rule).orElseThrow(), value));
        return own.build();
    }

    private String text() {
        List<String> notes = new ArrayList<>();
        if (budget != null) {
            notes.add("budget " + RuleType.number(Decimals.of(budget)));
        }
        Rules own = over(Rules.NONE);
        for (String field : requireNonNullElse(rules, Map.<String, Object>of()).keySet()) {
            Rule<?> rule = Rule.named(field).orElseThrow();
            notes.add(requireNonNullElse(rule.sentence(own), rule.label() + ": none"));
        }
        return notes.isEmpty() ? name : name + " (" + String.join("; ", notes) + ")";
    }

    /** The value of the rule {@code periods}. */
    record Type() implements RuleType<List<Period>> {
        @Override
        public Rule.Kind kind() {
            return Rule.Kind.PERIODS;
        }

        @Override
        public @Nullable List<Period> canonical(List<Period> periods, String field, InputErrors errors) {
            if (periods.size() > Limits.PERIODS) {
                errors.add(field, "may list at most %d periods, but has %d".formatted(Limits.PERIODS, periods.size()));
                return null;
            }
            Map<String, Period> byName = new LinkedHashMap<>();
            for (int index = 0; index < periods.size(); index++) {
                Period period = periods.get(index);
                String place = field + "[" + index + "].";
                if (period == null || period.name == null || period.name.isBlank()) {
                    errors.add(place + "name", "is required");
                    continue;
                }
                String name = period.name.strip();
                if (name.length() > Limits.ID_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
                    errors.add(place + "name", "must be one line of at most %d characters".formatted(Limits.ID_LENGTH));
                }
                errors.checkRange(place + "budget", period.budget, 0, Limits.COST);
                Map<String, Object> own =
                        PeriodRules.canonical(requireNonNullElse(period.rules, Map.of()), place + "rules.", errors);
                if (byName.put(name, new Period(name, period.budget, own.isEmpty() ? null : own)) != null) {
                    errors.add(place + "name", "\"%s\" is given twice".formatted(name));
                }
            }
            return byName.isEmpty() ? null : List.copyOf(byName.values());
        }

        @Override
        public String text(List<Period> periods) {
            return periods.stream().map(Period::text).collect(Collectors.joining(", "));
        }
    }
}

package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings a period's own rules into the classes that their {@link Rule.Kind}s name, and checks them. */
final class PeriodRules {
    private PeriodRules() {}

    static Map<String, Object> canonical(Map<String, Object> given, String place, InputErrors errors) {
        Map<String, Object> rules = new TreeMap<>();
        given.forEach((name, value) -> {
            Rule<?> rule = Rule.named(name).orElse(null);
            if (rule == null) {
                errors.add(place + name, "is not a known rule");
            } else if (List.of(Rule.PERIODS, Rule.DISCOUNT_PERCENT, Rule.TIERS, Rule.INSTALLED, Rule.ALLOW_UNSERVED)
                    .contains(rule)) {
                errors.add(place + name, "cannot be a rule of one period");
            } else if (value != null) {
                try {
                    Object typed = typed(rule.kind(), value);
                    rules.put(name, requireNonNullElse(rule.canonicalUntyped(typed, place + name, errors), typed));
                } catch (IllegalArgumentException mistyped) {
                    errors.add(place + name, "must have the same form as the run's rule " + name);
                }
            }
        });
        return Collections.unmodifiableMap(rules);
    }

    private static Object typed(Rule.Kind kind, Object value) {
        return switch (kind) {
            case NUMBER -> number(value);
            case WHOLE_NUMBER -> whole(number(value));
            case SWITCH -> as(Boolean.class, value);
            case CONCENTRATORS -> list(value, PeriodRules::id);
            case TERMINAL_GROUPS -> list(value, group -> list(group, PeriodRules::id));
            case LINKS -> list(value, PeriodRules::link);
            case PINS ->
                fields(value).entrySet().stream()
                        .collect(Collectors.toMap(pin -> id(pin.getKey()), pin -> id(pin.getValue())));
            case SHARES -> value instanceof Rules.Backup ? value : shares(fields(value));
            case EQUIPMENT, TIERS, PERIODS -> throw new IllegalArgumentException();
        };
    }

    private static Rules.Link link(@Nullable Object value) {
        return value instanceof Rules.Link link
                ? link
                : new Rules.Link(
                        id(fields(value).get("terminal")), id(fields(value).get("concentrator")));
    }

    private static Rules.Backup shares(Map<?, ?> fields) {
        if (!Set.of("demandPercent", "costPercent").containsAll(fields.keySet())) {
            throw new IllegalArgumentException();
        }
        Object demand = fields.get("demandPercent");
        Object cost = fields.get("costPercent");
        return new Rules.Backup(demand == null ? null : number(demand), cost == null ? null : number(cost));
    }

    private static <T> List<T> list(@Nullable Object value, Function<@Nullable Object, T> item) {
        List<?> items = as(List.class, value);
        return items.stream().map(item).toList();
    }

    private static Map<?, ?> fields(@Nullable Object value) {
        return as(Map.class, value);
    }

    private static String id(@Nullable Object value) {
        return value instanceof Number ? value.toString() : as(String.class, value);
    }

    private static Double number(Object value) {
        return as(Number.class, value).doubleValue() + 0.0;
    }

    private static Integer whole(double value) {
        if (value != (int) value) {
            throw new IllegalArgumentException();
        }
        return (int) value;
    }

    private static <T> T as(Class<T> type, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException();
        }
        return type.cast(value);
    }
}

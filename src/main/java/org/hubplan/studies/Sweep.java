package org.hubplan.studies;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.jspecify.annotations.Nullable;

/**
 * A scenario for each value of one numeric rule: either {@code values}, or {@code from}, {@code to} and {@code step}.
 *
 * @param rule one of {@link #RULES}
 * @param to the last value, if a step reaches it
 * @param step default 1
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Sweep(
        String rule,
        @Nullable Double from,
        @Nullable Double to,
        @Nullable Double step,
        @Nullable List<Double> values) {
    private static final String BACKUP_DEMAND = Rule.BACKUP + ".demandPercent";
    private static final String BACKUP_COST = Rule.BACKUP + ".costPercent";

    private static final String BUDGET = Rule.PERIODS + ".budget";
    private static final String GROWTH = Rule.PERIODS + ".growthPercent";

    /** The names of all that can be swept. */
    public static final List<String> RULES = Stream.concat(
                    Rule.ALL.stream().filter(each -> each.range() != null).map(Rule::name),
                    Stream.of(BACKUP_DEMAND, BACKUP_COST, BUDGET, GROWTH))
            .toList();

    /** @param field where in the request this sweep stands */
    void check(String field, InputErrors errors) {
        if (rule == null || !RULES.contains(rule)) {
            errors.add(field + ".rule", "must be a numeric rule: " + String.join(", ", RULES));
        }
        if (values != null) {
            checkValues(field, values, errors);
        } else if (from == null || to == null) {
            errors.add(field + (from == null ? ".from" : ".to"), "is required, unless the values are listed");
        } else if (!Double.isFinite(to - from) || to < from) {
            errors.add(field + ".to", "must be a number no less than the first value, " + Decimals.text(from));
        } else if (step != null && !(step > 0 && Double.isFinite(step))) {
            errors.add(field + ".step", "must be above 0");
        } else if (count(from, to).compareTo(BigDecimal.valueOf(StudyDesign.MOST_RUNS)) > 0) {
            errors.add(
                    field + ".step",
                    "gives more than the %d runs that a study may have. Take larger steps"
                            .formatted(StudyDesign.MOST_RUNS));
        }
    }

    private void checkValues(String field, List<Double> listed, InputErrors errors) {
        if (from != null || to != null || step != null) {
            errors.add(field + ".values", "take the place of from, to and step. Give one or the other");
        } else if (listed.isEmpty()
                || listed.size() > StudyDesign.MOST_RUNS
                || listed.stream().anyMatch(Objects::isNull)) {
            errors.add(field + ".values", "must list from 1 to %d numbers".formatted(StudyDesign.MOST_RUNS));
        } else if (listed.stream().distinct().count() < listed.size()) {
            errors.add(field + ".values", "lists a number twice");
        }
    }

    /** In decimals, so that steps of 0.1 reach 0.3. */
    List<Double> spelledOut() {
        if (values != null) {
            return values;
        }
        double first = Objects.requireNonNull(from);
        return IntStream.range(0, count(first, Objects.requireNonNull(to)).intValue())
                .mapToObj(index -> Decimals.of(first)
                        .add(stride().multiply(BigDecimal.valueOf(index)))
                        .doubleValue())
                .toList();
    }

    /** The rules with this value in place of their own. A share of a backup brings that rule with it. */
    Rules applied(Rules rules, double value) {
        Rules.Backup shares = Objects.requireNonNullElse(rules.backup(), new Rules.Backup(null, null));
        if (rule.equals(BACKUP_DEMAND)) {
            return rules.with(Rule.BACKUP, new Rules.Backup(value, shares.costPercent()));
        }
        if (rule.equals(BACKUP_COST)) {
            return rules.with(Rule.BACKUP, new Rules.Backup(shares.demandPercent(), value));
        }
        if (rule.equals(BUDGET) || rule.equals(GROWTH)) {
            return rules.with(Rule.PERIODS, periodsAt(rules, value));
        }
        return rules.toBuilder()
                .setNumber(Rule.named(rule).orElseThrow(), value)
                .build();
    }

    /** Every period gets that budget, or a demand that has grown by that much in each period since the first. */
    private List<Period> periodsAt(Rules rules, double value) {
        List<Period> given = rules.periods();
        if (given == null) {
            throw new InvalidInputException(rule, "needs the rule periods");
        }
        BigDecimal factor =
                Decimals.of(Objects.requireNonNullElse(given.get(0).over(rules).demandFactor(), 1.0));
        List<Period> periods = new ArrayList<>();
        for (Period period : given) {
            Map<String, Object> grown = new HashMap<>(Objects.requireNonNullElse(period.rules(), Map.of()));
            grown.put(Rule.DEMAND_FACTOR.name(), factor.doubleValue());
            periods.add(
                    rule.equals(BUDGET)
                            ? new Period(period.name(), value, period.rules())
                            : new Period(period.name(), period.budget(), grown));
            factor = factor.multiply(BigDecimal.ONE.add(Decimals.of(value).movePointLeft(2)), MathContext.DECIMAL64);
        }
        return periods;
    }

    private BigDecimal count(double first, double last) {
        return Decimals.of(last)
                .subtract(Decimals.of(first))
                .divide(stride(), 0, RoundingMode.FLOOR)
                .add(BigDecimal.ONE);
    }

    private BigDecimal stride() {
        return Decimals.of(Objects.requireNonNullElse(step, 1.0));
    }
}

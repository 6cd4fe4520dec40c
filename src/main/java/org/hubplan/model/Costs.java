package org.hubplan.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A cost by its named terms.
 *
 * @param terms those other than 0, in the order of {@link CostTerm}
 */
public record Costs(Map<CostTerm, BigDecimal> terms) {
    public static final Costs NONE = new Costs(Map.of());

    public Costs {
        Map<CostTerm, BigDecimal> paid = new EnumMap<>(CostTerm.class);
        terms.forEach((term, amount) -> {
            if (amount.signum() != 0) {
                paid.put(term, Decimals.tidy(amount));
            }
        });
        terms = Collections.unmodifiableMap(paid);
    }

    public BigDecimal of(CostTerm term) {
        return terms.getOrDefault(term, BigDecimal.ZERO);
    }

    public BigDecimal total() {
        return Decimals.tidy(terms.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** By the terms' names in results. */
    public Map<String, BigDecimal> named() {
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        terms.forEach((term, amount) -> named.put(term.toString(), amount));
        return named;
    }

    public Costs plus(Costs others) {
        if (others.terms.isEmpty()) {
            return this;
        }
        Map<CostTerm, BigDecimal> sum = new HashMap<>(terms);
        others.terms.forEach((term, amount) -> sum.merge(term, amount, BigDecimal::add));
        return new Costs(sum);
    }

    /** Each term is rounded by itself. */
    public Costs dividedBy(BigDecimal divisor) {
        Map<CostTerm, BigDecimal> shares = new HashMap<>(terms);
        shares.replaceAll((term, amount) -> amount.divide(divisor, Decimals.COST_DECIMALS, RoundingMode.HALF_UP));
        return new Costs(shares);
    }
}

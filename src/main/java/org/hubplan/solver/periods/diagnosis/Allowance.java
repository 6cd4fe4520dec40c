package org.hubplan.solver.periods.diagnosis;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Assessment;
import org.hubplan.model.Decimals;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.CauseKind;
import org.jspecify.annotations.Nullable;

/** The two limits by which one period's plan can leave a later period without any. */
enum Allowance {
    BUDGET("the budget", "the budgets", CauseKind.BUDGET) {
        @Override
        @Nullable
        BigDecimal in(Scenario scenario, int period) {
            Double budget = scenario.periods().get(period).budget();
            return budget == null ? null : Decimals.cost(budget);
        }

        @Override
        Period set(Period period, @Nullable BigDecimal amount) {
            return new Period(period.name(), amount == null ? null : amount.doubleValue(), period.rules());
        }

        @Override
        BigDecimal used(Assessment.OfPeriod period) {
            return period.spend();
        }
    },

    MOVES("maxMoves", "maxMoves", CauseKind.TOO_MANY_MOVES) {
        /** A period cannot lift the run's limit, but no network has this many terminals. */
        private static final int ANY = 1_000_000_000;

        @Override
        @Nullable
        BigDecimal in(Scenario scenario, int period) {
            Integer most = scenario.periods().get(period).over(scenario.rules()).maxMoves();
            return most == null ? null : BigDecimal.valueOf(most);
        }

        @Override
        Period set(Period period, @Nullable BigDecimal amount) {
            Map<String, Object> own = new HashMap<>(requireNonNullElse(period.rules(), Map.of()));
            own.put(Rule.MAX_MOVES.name(), amount == null ? ANY : amount.intValueExact());
            return new Period(period.name(), period.budget(), own);
        }

        @Override
        BigDecimal used(Assessment.OfPeriod period) {
            return BigDecimal.valueOf(period.own().moves());
        }
    };

    final String one;
    final String all;
    final CauseKind kind;

    Allowance(String one, String all, CauseKind kind) {
        this.one = one;
        this.all = all;
        this.kind = kind;
    }

    /** Null for no limit. */
    abstract @Nullable BigDecimal in(Scenario scenario, int period);

    abstract Period set(Period period, @Nullable BigDecimal amount);

    abstract BigDecimal used(Assessment.OfPeriod period);

    /** @param amount null for no limit */
    Scenario with(Scenario scenario, int period, @Nullable BigDecimal amount) {
        List<Period> periods = new ArrayList<>(scenario.periods());
        periods.set(period, set(periods.get(period), amount));
        Rules rules = scenario.rules().with(Rule.PERIODS, periods);
        return new Scenario(scenario.network(), rules);
    }
}

package org.hubplan.solver.periods.diagnosis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Finds the least budgets, or the fewest moves, with which a programme has a plan. */
final class AllowanceSearch {
    private static final int MOST_HALVINGS = 24;

    /** One allowance of one period. */
    record Slot(Allowance allowance, int period) {}

    private final ProgrammeTrials trials;
    private final Scenario given;
    private Scenario scenario;
    private Plan plan;

    private AllowanceSearch(ProgrammeTrials trials, Scenario given, Scenario lifted, Plan plan) {
        this.trials = trials;
        this.given = given;
        this.plan = plan;
        scenario = lifted;
    }

    /** Those of these kinds that the scenario limits, the earliest first. */
    static List<Slot> slots(Scenario scenario, List<Allowance> kinds) {
        return IntStream.range(0, scenario.periods().size())
                .boxed()
                .flatMap(period -> kinds.stream().map(kind -> new Slot(kind, period)))
                .filter(slot -> slot.allowance.in(scenario, slot.period) != null)
                .toList();
    }

    static Scenario lifted(Scenario scenario, List<Slot> slots) {
        Scenario lifted = scenario;
        for (Slot slot : slots) {
            lifted = slot.allowance.with(lifted, slot.period, null);
        }
        return lifted;
    }

    /**
     * Lifts the slots, and then brings each in turn as near to its own limit as leaves a plan. So the earlier ones change
     * only if they must. Null if no plan is found even with all lifted.
     */
    static @Nullable Mend least(ProgrammeTrials trials, Scenario given, List<Slot> slots) {
        Scenario lifted = lifted(given, slots);
        Plan plan = slots.isEmpty() ? null : trials.thoroughly(lifted).plan();
        if (plan == null) {
            return null;
        }
        AllowanceSearch search = new AllowanceSearch(trials, given, lifted, plan);
        Scenario mended = given;
        List<String> advice = new ArrayList<>();
        for (Slot slot : slots) {
            BigDecimal own = requireNonNull(slot.allowance.in(given, slot.period));
            boolean least = search.tighten(slot, own);
            BigDecimal needed = search.used(slot).max(own);
            search.scenario = slot.allowance.with(search.scenario, slot.period, needed);
            if (needed.compareTo(own) > 0) {
                mended = slot.allowance.with(mended, slot.period, needed);
                advice.add("raise %s of %s from %s to %s (the least %s)"
                        .formatted(
                                slot.allowance.one,
                                given.periods().get(slot.period).name(),
                                Decimals.text(own),
                                Decimals.text(needed),
                                least ? "that works" : "found to work"));
            }
        }
        return new Mend(mended, advice, List.of(), search.plan);
    }

    /** Bisects, with every other trial just under the best so far. Returns whether less is ruled out. */
    private boolean tighten(Slot slot, BigDecimal own) {
        BigDecimal step =
                slot.allowance == Allowance.MOVES ? BigDecimal.ONE : BigDecimal.valueOf(1, Decimals.COST_DECIMALS);
        BigDecimal failed = own.subtract(step);
        BigDecimal ruledOut = failed;
        for (int trial = 0; trial < MOST_HALVINGS && !trials.ranOut(); trial++) {
            BigDecimal under = used(slot).subtract(step);
            if (under.compareTo(failed) <= 0) {
                break;
            }
            BigDecimal middle = failed.add(under).divide(BigDecimal.valueOf(2), step.scale(), RoundingMode.CEILING);
            BigDecimal amount = trial == 0 ? own : trial % 2 == 0 ? under : middle;
            ProgrammeTrials.Answer answer = trials.of(slot.allowance.with(scenario, slot.period, amount));
            if (answer.plan() != null) {
                plan = answer.plan();
            } else {
                failed = amount;
                ruledOut = answer.ruledOut() ? amount : ruledOut;
            }
        }
        return used(slot).subtract(step).compareTo(ruledOut) <= 0;
    }

    private BigDecimal used(Slot slot) {
        return slot.allowance.used(new Checker(given).assess(plan).periods().get(slot.period));
    }
}

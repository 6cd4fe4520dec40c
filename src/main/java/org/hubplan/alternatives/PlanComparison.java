package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Decimals;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.PlanDetails;
import org.hubplan.model.result.Resizing;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunService;

/** Compares any two stored alternatives. */
@ApplicationScoped
public class PlanComparison {
    private final RunService runs;
    private final AlternativeSearch alternatives;

    PlanComparison(RunService runs, AlternativeSearch alternatives) {
        this.runs = runs;
        this.alternatives = alternatives;
    }

    public PlanDifference difference(AlternativeRef from, AlternativeRef to, PageQuery page) {
        AlternativeDetail after = alternatives.get(to.runId(), to.rank());
        AlternativeDetail before = alternatives.get(from.runId(), from.rank());
        List<Move> moves = Move.between(before.plan().assignment(), after.plan().assignment());
        int gained = (int) moves.stream().filter(move -> move.from() == null).count();
        int lost = (int) moves.stream().filter(move -> move.to() == null).count();
        int newlyServed = (int) before.plan().unserved().stream()
                .filter(after.plan().assignment()::containsKey)
                .count();
        int newlyUnserved = (int) after.plan().unserved().stream()
                .filter(before.plan().assignment()::containsKey)
                .count();
        BigDecimal costChange =
                Decimals.tidy(after.figures().cost().subtract(before.figures().cost()));
        Page<Move> slice = Pages.slice(moves, page);
        return new PlanDifference(
                side(before),
                side(after),
                costChange,
                Percent.of(costChange, before.figures().cost()),
                moves.size() - gained - lost,
                gained - newlyServed,
                lost - newlyUnserved,
                loadChanges(before.plan().loads(), after.plan().loads()),
                slice.items(),
                slice.next(),
                newlyServed,
                newlyUnserved,
                Decimals.tidy(after.figures()
                        .unservedDemand()
                        .subtract(before.figures().unservedDemand())),
                Move.between(before.plan().backups(), after.plan().backups()),
                Resizing.between(before.plan().sizes(), after.plan().sizes()),
                Move.between(before.plan().parents(), after.plan().parents()).stream()
                        .map(move -> new PlanDifference.ParentChange(move.terminal(), move.from(), move.to()))
                        .toList(),
                Decimals.tidy(after.plan().trenchLength().subtract(before.plan().trenchLength())),
                changes(before.plan().costs(), after.plan().costs()),
                periodChanges(before.plan(), after.plan()));
    }

    private static List<PlanDifference.PeriodChange> periodChanges(PlanDetails before, PlanDetails after) {
        return after.periods().stream()
                .flatMap(now -> before.periods().stream()
                        .filter(old -> old.name().equals(now.name()))
                        .map(old -> new PlanDifference.PeriodChange(
                                now.name(),
                                Move.between(old.assignment(), now.assignment()).size(),
                                Decimals.tidy(now.spend().subtract(old.spend())),
                                Decimals.tidy(now.cost().subtract(old.cost())),
                                Resizing.between(old.sizes(), now.sizes()))))
                .toList();
    }

    private PlanDifference.ComparedPlan side(AlternativeDetail alternative) {
        Run run = runs.get(alternative.runId());
        return new PlanDifference.ComparedPlan(
                run.id(),
                alternative.rank(),
                run.networkId(),
                run.revision(),
                alternative.figures().cost());
    }

    private static List<PlanDifference.LoadChange> loadChanges(
            Map<String, BigDecimal> before, Map<String, BigDecimal> after) {
        return changes(before, after).entrySet().stream()
                .map(load -> new PlanDifference.LoadChange(
                        load.getKey(),
                        before.getOrDefault(load.getKey(), BigDecimal.ZERO),
                        after.getOrDefault(load.getKey(), BigDecimal.ZERO),
                        load.getValue()))
                .toList();
    }

    /** Those other than 0. What one side lacks is 0 there. */
    private static Map<String, BigDecimal> changes(Map<String, BigDecimal> before, Map<String, BigDecimal> after) {
        Map<String, BigDecimal> changes = new LinkedHashMap<>(after);
        before.forEach((name, amount) -> changes.merge(name, amount.negate(), BigDecimal::add));
        changes.values().removeIf(change -> change.signum() == 0);
        changes.replaceAll((name, change) -> Decimals.tidy(change));
        return changes;
    }
}

package org.hubplan.alternatives;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.Decimals;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Percent;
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
                Resizing.between(before.plan().sizes(), after.plan().sizes()));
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
        return keys(after, before)
                .map(id -> {
                    BigDecimal from = before.getOrDefault(id, BigDecimal.ZERO);
                    BigDecimal to = after.getOrDefault(id, BigDecimal.ZERO);
                    return new PlanDifference.LoadChange(id, from, to, Decimals.tidy(to.subtract(from)));
                })
                .filter(load -> load.change().signum() != 0)
                .toList();
    }

    private static Stream<String> keys(Map<String, ?> one, Map<String, ?> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream().filter(id -> !one.containsKey(id)));
    }
}

package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Trench;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.model.waves.Waves;

/**
 * A plan by ids, with what the checker finds in it: the one form in which results and routes give a plan.
 *
 * @param costs the terms of its cost that are not 0, by name
 * @param assignment terminal id to concentrator id, for the served terminals
 * @param unserved the ids of the terminals without a home
 * @param backups terminal id to the id of its backup
 * @param sizes concentrator id to the name of its size
 * @param parents concentrator id to the id of its parent
 * @param loads by concentrator id, growth included
 * @param resourceLoads by the name of a further resource, then by concentrator id
 * @param moveList the terminals that leave today's concentrator
 * @param periods empty unless it is a programme, whose other fields are those of its first period
 */
public record PlanDetails(
        Map<String, BigDecimal> costs,
        Map<String, String> assignment,
        List<String> unserved,
        Map<String, String> backups,
        Map<String, String> sizes,
        Map<String, String> parents,
        List<Trench> trenches,
        BigDecimal trenchLength,
        BigDecimal trenchCost,
        Map<String, BigDecimal> loads,
        Map<String, Map<String, BigDecimal>> resourceLoads,
        List<TimedMove> moveList,
        List<Bill.BillItem> bill,
        List<PeriodDetails> periods) {

    /**
     * One period of a programme, in its own money.
     *
     * @param discountedCost what it adds to the programme's cost
     * @param moveList the terminals that leave their home of the period before
     */
    public record PeriodDetails(
            String name,
            BigDecimal spend,
            BigDecimal cost,
            BigDecimal discountedCost,
            Map<String, BigDecimal> costs,
            Map<String, String> assignment,
            List<String> unserved,
            Map<String, String> backups,
            Map<String, String> sizes,
            Map<String, BigDecimal> loads,
            List<TimedMove> moveList) {}

    public static PlanDetails of(Scenario scenario, Checker checker, Plan plan) {
        Network network = scenario.network();
        Assessment assessment = checker.assess(plan);
        List<PeriodDetails> periods = new ArrayList<>();
        for (int index = 0;
                index < Math.min(plan.periods().size(), assessment.periods().size());
                index++) {
            periods.add(period(
                    network,
                    byTerminal(network, Waves.of(scenario, plan, index)),
                    plan.periods().get(index),
                    assessment.periods().get(index)));
        }
        return new PlanDetails(
                assessment.costs().named(),
                plan.assignment(network),
                periods.isEmpty() ? plan.unserved(network) : periods.get(0).unserved,
                plan.backups(network),
                plan.sizes(network),
                plan.named(DecisionKind.PARENT, network),
                plan.trenches(),
                Decimals.tidy(plan.trenches().stream()
                        .map(trench -> Decimals.cost(trench.to() - trench.from()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)),
                assessment.costs().of(CostTerm.TRENCHES),
                byId(network, assessment.loads()),
                byResource(network, assessment),
                periods.isEmpty() ? byTerminal(network, Waves.of(scenario, plan)) : periods.get(0).moveList,
                Bill.of(network, checker, plan, assessment),
                periods);
    }

    private static List<TimedMove> byTerminal(Network network, List<TimedMove> moves) {
        return moves.stream()
                .sorted(Comparator.comparingInt(move -> network.terminalIndex(move.terminal())))
                .toList();
    }

    private static PeriodDetails period(
            Network network, List<TimedMove> moves, Plan plan, Assessment.OfPeriod checked) {
        String name = checked.period().name();
        return new PeriodDetails(
                name,
                checked.spend(),
                checked.own().cost(),
                checked.discounted().total(),
                checked.own().costs().named(),
                plan.assignment(network),
                plan.unserved(network).stream()
                        .filter(id -> network.terminals()
                                .get(network.terminalIndex(id))
                                .isThereIn(name))
                        .toList(),
                plan.backups(network),
                plan.sizes(network),
                byId(network, checked.own().loads()),
                moves);
    }

    /** An amount for each concentrator, by its id. */
    public static Map<String, BigDecimal> byId(Network network, List<BigDecimal> amounts) {
        Map<String, BigDecimal> byId = new LinkedHashMap<>();
        for (int concentrator = 0; concentrator < amounts.size(); concentrator++) {
            byId.put(network.concentrators().get(concentrator).id(), amounts.get(concentrator));
        }
        return byId;
    }

    public static Map<String, Map<String, BigDecimal>> byResource(Network network, Assessment assessment) {
        Map<String, Map<String, BigDecimal>> all = new LinkedHashMap<>();
        assessment.resourceLoads().forEach((resource, loads) -> all.put(resource, byId(network, loads)));
        return all;
    }
}

package org.hubplan.web.alternatives;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hubplan.alternatives.NotablePlan;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Alternative;

/**
 * A run's notable plans, without repeating rank 1.
 *
 * @param ofRankOne the superlatives that rank 1 itself has, such as "fewest moves"
 */
public record NotableChoices(List<NotablePlan> others, List<String> ofRankOne) {
    /** @param kept numbers that keep a row of their own all the same: the plan on screen, and one that is adopted */
    static NotableChoices of(List<NotablePlan> notable, List<Alternative> plans, Plan best, List<Integer> kept) {
        Set<Integer> same = plans.stream()
                .filter(plan -> plan.plan().equals(best) && !kept.contains(plan.rank()))
                .map(Alternative::rank)
                .collect(Collectors.toSet());
        return new NotableChoices(
                notable.stream().filter(plan -> !same.contains(plan.rank())).toList(),
                notable.stream()
                        .filter(plan -> same.contains(plan.rank()))
                        .map(plan -> plan.figure().superlative())
                        .toList());
    }
}

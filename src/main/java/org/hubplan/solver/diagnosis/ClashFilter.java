package org.hubplan.solver.diagnosis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.solver.rules.Amendment;
import org.hubplan.solver.rules.LeastLoads;
import org.hubplan.solver.rules.Limit;
import org.hubplan.solver.rules.Words;

/**
 * Narrows the limits of a scenario without a plan to a few that clash, by a deletion filter (Chinneck and Dravnieks):
 * each limit in turn is lifted for good if the rest are still proved to leave no plan.
 */
final class ClashFilter {
    private ClashFilter() {}

    /** @param alone what is known of lifting single limits */
    static Diagnosis.Clash find(
            Scenario scenario, List<Limit> limits, Map<Limit, Trials.Verdict> alone, Trials trials) {
        Set<Limit> lifted = new HashSet<>();
        boolean minimal = true;
        for (Limit limit : limits) {
            Trials.Verdict verdict = alone.get(limit);
            if (limit.field().equals(Rule.BACKUP.field()) && LeastLoads.areIn(lifting(scenario, limits, lifted))) {
                // Backups help to reach least loads, so a proof without them is none for the scenario with them.
                verdict = verdict != null && verdict.plan() != null ? verdict : Trials.Verdict.OPEN;
            } else if (verdict == null || (verdict.plan() == null && !lifted.isEmpty())) {
                verdict = trials.without(
                        scenario,
                        limits.stream()
                                .filter(other -> other.equals(limit) || lifted.contains(other))
                                .toList());
            }
            if (verdict.ruledOut()) {
                lifted.add(limit);
            } else {
                minimal &= verdict.plan() != null;
            }
        }
        List<Limit> clashing =
                limits.stream().filter(limit -> !lifted.contains(limit)).toList();
        return new Diagnosis.Clash(
                message(clashing, minimal), clashing.stream().map(Limit::field).toList(), minimal);
    }

    private static Scenario lifting(Scenario scenario, List<Limit> limits, Set<Limit> lifted) {
        return Amendment.lifting(
                scenario, limits.stream().filter(lifted::contains).toList());
    }

    private static String message(List<Limit> clashing, boolean minimal) {
        if (clashing.isEmpty()) {
            return "The network's links allow no plan, whatever the limits.";
        }
        String named = Words.all(clashing.stream().map(Limit::words).toList());
        if (clashing.size() == 1) {
            return "No plan keeps to %s, even without any other limit.".formatted(named);
        }
        return "These limits clash: %s. %s"
                .formatted(named, minimal ? "No fewer of them do." : "Fewer of them may clash too.");
    }
}

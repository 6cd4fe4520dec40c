package org.hubplan.solver.periods.diagnosis;

import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Remedy;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a scenario with periods.
 *
 * @param scenario with the changes made
 * @param advice a clause for each
 * @param plan one that the checker passes under them; null until one is found
 */
record Mend(
        Scenario scenario,
        List<String> advice,
        List<Remedy.SiteChange> sites,
        @Nullable Plan plan) {

    static Mend none(Scenario scenario) {
        return new Mend(scenario, List.of(), List.of(), null);
    }

    /** With further changes, which were made to this one's scenario. */
    Mend then(Mend more) {
        return new Mend(
                more.scenario,
                Stream.concat(advice.stream(), more.advice.stream()).toList(),
                Stream.concat(sites.stream(), more.sites.stream()).toList(),
                more.plan);
    }

    Mend provedBy(Plan found) {
        return new Mend(scenario, advice, sites, found);
    }
}

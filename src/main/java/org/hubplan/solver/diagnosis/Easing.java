package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.NamedPlan;
import org.hubplan.model.result.Remedy;
import org.hubplan.solver.rules.Adjustment;
import org.hubplan.solver.rules.Amendment;
import org.hubplan.solver.rules.Lever;
import org.hubplan.solver.rules.SiteLimit;
import org.hubplan.solver.rules.Witness;
import org.hubplan.solver.rules.Words;

/** Changes to a scenario, and a plan that the checker passes under them. There is no other way to make a remedy. */
final class Easing {
    private final List<Adjustment> changes;
    private final Witness witness;

    private Easing(List<Adjustment> changes, Witness witness) {
        this.changes = List.copyOf(changes);
        this.witness = witness;
    }

    /** Empty unless the plan keeps to all limits once the changes are made. */
    static Optional<Easing> shown(Scenario scenario, List<Adjustment> changes, Plan plan) {
        return eased(scenario, changes)
                .map(eased -> Witness.of(eased, plan))
                .filter(Witness::holds)
                .map(witness -> new Easing(changes, witness));
    }

    /** Empty where a change leaves the range of its field. */
    static Optional<Scenario> eased(Scenario scenario, List<Adjustment> changes) {
        try {
            return Optional.of(Amendment.applying(scenario, changes));
        } catch (InvalidInputException outOfRange) {
            return Optional.empty();
        }
    }

    /** Pulls the levers in turn, each just as far as the plan needs. Empty if that does not make it a plan. */
    static Optional<Easing> fitted(Scenario scenario, Collection<Lever> levers, Plan plan) {
        Optional<Easing> resized = fitted(scenario, levers, Witness.sized(scenario, Witness.withoutSizes(plan)));
        return resized.isPresent() || !plan.has(DecisionKind.SIZE)
                ? resized
                : fitted(scenario, levers, Witness.sized(scenario, plan));
    }

    private static Optional<Easing> fitted(Scenario scenario, Collection<Lever> levers, Witness start) {
        List<Adjustment> changes = new ArrayList<>();
        Witness witness = start;
        for (Lever lever : levers) {
            if (!witness.holds() && changes.addAll(lever.changesFor(witness))) {
                Optional<Scenario> eased = eased(scenario, changes);
                if (eased.isEmpty()) {
                    return Optional.empty();
                }
                witness = Witness.sized(eased.get(), witness.plan());
            }
        }
        return witness.holds() ? Optional.of(new Easing(changes, witness)) : Optional.empty();
    }

    /** Stays as it is where the margin would break another limit, such as a least load in percent. */
    Easing withRoom(Scenario scenario) {
        List<Adjustment> roomy =
                changes.stream().map(change -> change.lever().withRoom(change)).toList();
        return roomy.equals(changes) ? this : shown(scenario, roomy, plan()).orElse(this);
    }

    List<Adjustment> changes() {
        return changes;
    }

    Plan plan() {
        return witness.plan();
    }

    /** Whether it asks for nothing beyond these changes. */
    boolean isWithin(List<Adjustment> others) {
        Map<Adjustment.Target, BigDecimal> extents =
                others.stream().collect(Collectors.toMap(Adjustment::target, Adjustment::extent));
        return changes.stream()
                .allMatch(change ->
                        change.extent().compareTo(extents.getOrDefault(change.target(), BigDecimal.ZERO)) <= 0);
    }

    /** Such as "reopen C3 and raise maxOpen from 3 to 4". */
    String advice() {
        return Words.all(Amendment.byLever(changes).entrySet().stream()
                .map(own -> own.getKey().advice(own.getValue()))
                .toList());
    }

    Remedy toRemedy() {
        List<Remedy.SiteChange> sites = changes.stream()
                .flatMap(change ->
                        change.lever() instanceof SiteLimit limit ? Stream.of(limit.describe(change)) : Stream.empty())
                .toList();
        Rules rules = sites.size() == changes.size() ? null : witness.scenario().rules();
        return new Remedy(
                Words.sentence(advice()),
                rules,
                sites,
                NamedPlan.of(plan(), witness.scenario().network()));
    }
}

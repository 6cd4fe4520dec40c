package org.hubplan.solver.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.reduction.ReducedScenario;

/** The units of the rules that are in effect in one scenario. A new rule joins this list. */
public final class RuleUnits {
    private final List<RuleUnit> units = new ArrayList<>();
    private final List<Measure> measures = new ArrayList<>();

    public RuleUnits(ReducedScenario problem) {
        Rules rules = problem.scenario().rules();
        Network network = problem.scenario().network();
        measures.add(new MainCapacity(problem));
        network.resources().forEach(name -> measures.add(new NamedResource(problem, name)));
        measures.add(new MostTerminals(problem));
        measures.removeIf(measure -> !measure.limitsAnySite());
        units.add(new AllowedLinks(problem, measures));
        addIf(rules.backup() != null, () -> new Backups(problem));
        units.addAll(measures);
        addIf(rules.apart() != null, () -> new Apart(problem));
        addIf(rules.maxOpen() != null, () -> new MostOpen(problem));
        addIf(rules.maxMoves() != null, () -> new MostMoves(problem, measures));
        addIf(LeastLoads.areIn(problem.scenario()), () -> new LeastLoads(problem));
        addIf(network.hasSizes(), () -> new OneSize(problem));
    }

    private void addIf(boolean inEffect, Supplier<RuleUnit> unit) {
        if (inEffect) {
            units.add(unit.get());
        }
    }

    /** False where any amounts were rounded. */
    public boolean isExact() {
        return measures.stream().allMatch(Measure::isExact);
    }

    /** See {@link RuleUnit#rows}. */
    public SideLimits rows(boolean generous) {
        return new SideLimits(units.stream()
                .flatMap(unit -> Stream.ofNullable(unit.rows(generous)))
                .toList());
    }

    /** The quick proofs. Empty where none applies, which does not mean that there is a plan. */
    public List<Cause> causes(BooleanSupplier interrupted) {
        List<Cause> causes = new ArrayList<>();
        for (RuleUnit.Depth depth : RuleUnit.Depth.values()) {
            boolean wanted = causes.isEmpty();
            for (RuleUnit unit : units) {
                if (depth == RuleUnit.Depth.FLOW ? causes.isEmpty() : wanted) {
                    causes.addAll(unit.causes(depth, interrupted));
                }
            }
        }
        return causes;
    }

    public LimitsInEffect limits() {
        LimitsInEffect limits = new LimitsInEffect(units.get(0).scenario);
        units.forEach(unit -> unit.addLimits(limits));
        return limits;
    }
}

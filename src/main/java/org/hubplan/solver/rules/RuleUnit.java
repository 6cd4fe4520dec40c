package org.hubplan.solver.rules;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.result.Cause;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** All that the solver knows of one rule, or of a few that belong together. One is made for every problem, so cheaply. */
abstract class RuleUnit {
    /** The plainer proofs go first, and the others are tried only where those find nothing. */
    enum Depth {
        /** Single terminals, and totals. */
        PLAIN,
        /** Counts of sites, moves and loads. */
        COUNTING,
        /** A flow over the whole network. */
        FLOW
    }

    final ReducedScenario problem;
    final Scenario scenario;
    final Network network;
    final Rules rules;
    final Mapping mapping;
    final Facts facts;

    RuleUnit(ReducedScenario problem) {
        this.problem = problem;
        scenario = problem.scenario();
        network = scenario.network();
        rules = scenario.rules();
        mapping = problem.mapping();
        facts = new Facts(problem);
    }

    /**
     * Null where it has none. Both kinds have the same rows under the same keys.
     *
     * @param generous for proofs: whatever holds in the user's numbers holds here. Else the other way round, for plans
     */
    @Nullable
    SideLimit rows(boolean generous) {
        return null;
    }

    /** Reasons why no plan exists that need no search. */
    List<Cause> causes(Depth depth, BooleanSupplier interrupted) {
        return List.of();
    }

    /** Adds what can clash, and what a remedy may ease. */
    void addLimits(LimitsInEffect limits) {}

    /** A value for each concentrator of the problem, from its site and size. */
    final long[] perConcentrator(ToLongBiFunction<Concentrator, Size> value, long ofUnserved) {
        return IntStream.range(0, mapping.concentrators())
                .mapToLong(each -> {
                    Concentrator site = each == mapping.unserved()
                            ? null
                            : network.concentrators().get(mapping.site(each));
                    return site == null ? ofUnserved : value.applyAsLong(site, site.at(mapping.size(each)));
                })
                .toArray();
    }
}

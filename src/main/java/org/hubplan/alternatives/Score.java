package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Assessment;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Violation;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.PlanDetails;
import org.jspecify.annotations.Nullable;

/**
 * A plan judged under a run's revision and rules. A link that the network does not list counts as free.
 *
 * @param costs the terms of its cost that are not 0, by name
 * @param extraCost over the run's rank 1; null, like the next two, where the run has no plan
 * @param difference terminals that rank 1 homes differently
 * @param violations every limit that the plan breaks
 * @param sizes concentrator id to the name of the size that it was judged at
 */
public record Score(
        boolean feasible,
        BigDecimal cost,
        Map<String, BigDecimal> costs,
        BigDecimal linkCost,
        BigDecimal openingCost,
        BigDecimal moveCost,
        @Nullable BigDecimal extraCost,
        @Nullable Double extraPercent,
        @Nullable Integer difference,
        int moves,
        int concentratorsUsed,
        double peakUtilisationPercent,
        BigDecimal longestLink,
        Map<String, BigDecimal> loads,
        List<Violation> violations,
        BigDecimal unservedDemand,
        BigDecimal unservedCost,
        Map<String, String> sizes,
        Map<String, Map<String, BigDecimal>> resourceLoads) {

    /** @param beside the plan's figures against a run's rank 1, if there is one */
    public static Score of(Network network, Plan plan, Assessment assessment, @Nullable Figures beside) {
        return new Score(
                assessment.isFeasible(),
                assessment.cost(),
                assessment.costs().named(),
                assessment.costs().of(CostTerm.LINKS),
                assessment.costs().of(CostTerm.OPENING),
                assessment.costs().of(CostTerm.MOVES),
                beside == null ? null : beside.extraCost(),
                beside == null ? null : beside.extraPercent(),
                beside == null ? null : beside.difference(),
                assessment.moves(),
                assessment.concentratorsUsed(),
                assessment.peakUtilisationPercent(),
                assessment.longestLink(),
                PlanDetails.byId(network, assessment.loads()),
                assessment.violations(),
                assessment.unservedDemand(),
                assessment.costs().of(CostTerm.UNSERVED),
                plan.sizes(network),
                PlanDetails.byResource(network, assessment));
    }
}

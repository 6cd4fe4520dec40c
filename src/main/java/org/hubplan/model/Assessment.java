package org.hubplan.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Checker} finds in a plan. Lists of concentrators are in the network's order. Of a programme, the costs
 * are discounted sums, moves and unserved demand are sums, the other figures are the highest of any period, and the lists
 * are those of the first.
 *
 * @param moves terminals that leave their current concentrator for another
 * @param concentratorsUsed those of tier 1 that are a home, a backup or required
 * @param peakUtilisationPercent the highest load as a share of its concentrator's full capacity, reserve included
 * @param longestLink the highest cost of a link in use, before any factor or weight
 * @param unservedDemand of the terminals without a home, with the demand factor applied
 * @param loads per concentrator, with the demand factor applied and with what backups reserve
 * @param terminalCounts per concentrator, backups included; above tier 1, its children
 * @param resourceLoads for each further resource, the load per concentrator
 * @param siteCosts per concentrator, what it and its uplink add to the cost; null for one that is not in use
 * @param periods empty unless the rules have any
 */
public record Assessment(
        Costs costs,
        int moves,
        int concentratorsUsed,
        double peakUtilisationPercent,
        BigDecimal longestLink,
        BigDecimal unservedDemand,
        List<BigDecimal> loads,
        List<Integer> terminalCounts,
        Map<String, List<BigDecimal>> resourceLoads,
        List<@Nullable Costs> siteCosts,
        List<Violation> violations,
        List<OfPeriod> periods) {

    /**
     * One period of a programme.
     *
     * @param own in that period's money, with moves from the period before
     * @param discounted what it adds to the programme's cost
     */
    public record OfPeriod(Period period, Assessment own, Costs discounted) {
        /** What is bought in it, which its budget limits. */
        public BigDecimal spend() {
            return own.costs.of(CostTerm.OPENING);
        }
    }

    static Assessment ofProgramme(List<OfPeriod> periods, List<Violation> violations) {
        List<Assessment> each = periods.stream().map(OfPeriod::own).toList();
        Assessment first = each.get(0);
        return new Assessment(
                periods.stream().map(OfPeriod::discounted).reduce(Costs.NONE, Costs::plus),
                each.stream().mapToInt(Assessment::moves).sum(),
                each.stream().mapToInt(Assessment::concentratorsUsed).max().orElseThrow(),
                each.stream()
                        .mapToDouble(Assessment::peakUtilisationPercent)
                        .max()
                        .orElseThrow(),
                each.stream().map(Assessment::longestLink).reduce(BigDecimal.ZERO, BigDecimal::max),
                Decimals.tidy(each.stream().map(Assessment::unservedDemand).reduce(BigDecimal.ZERO, BigDecimal::add)),
                first.loads,
                first.terminalCounts,
                first.resourceLoads,
                first.siteCosts,
                List.copyOf(violations),
                List.copyOf(periods));
    }

    public BigDecimal cost() {
        return costs.total();
    }

    public boolean isInUse(int concentrator) {
        return siteCosts.get(concentrator) != null;
    }

    public boolean isFeasible() {
        return violations.isEmpty();
    }
}

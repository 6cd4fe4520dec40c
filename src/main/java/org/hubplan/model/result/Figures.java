package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.Objects;
import org.hubplan.model.Assessment;
import org.hubplan.model.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is judged by.
 *
 * @param cost the sum of all its terms
 * @param extraCost over rank 1; negative where this plan is cheaper because it serves less
 * @param extraPercent over rank 1; null where that costs nothing and this plan does
 * @param difference terminals that rank 1 homes differently
 * @param moves terminals that leave their current concentrator
 * @param peakUtilisationPercent the highest load as a share of its concentrator's full capacity
 * @param longestLink the highest cost of a link in use, before any factor or weight
 * @param unservedDemand of the terminals without a home, growth included
 */
public record Figures(
        BigDecimal cost,
        BigDecimal extraCost,
        @Nullable Double extraPercent,
        int difference,
        int moves,
        int concentratorsUsed,
        double peakUtilisationPercent,
        BigDecimal longestLink,
        BigDecimal unservedDemand) {

    /** Checkpoints of the first release have no unserved demand. */
    public Figures {
        unservedDemand = Objects.requireNonNullElse(unservedDemand, BigDecimal.ZERO);
    }

    public static Figures of(Assessment assessment, BigDecimal bestCost, int difference) {
        BigDecimal extraCost = Decimals.tidy(assessment.cost().subtract(bestCost));
        return new Figures(
                assessment.cost(),
                extraCost,
                Percent.of(extraCost, bestCost),
                difference,
                assessment.moves(),
                assessment.concentratorsUsed(),
                assessment.peakUtilisationPercent(),
                assessment.longestLink(),
                assessment.unservedDemand());
    }

    /** The same plan's figures beside another best plan. */
    public Figures against(BigDecimal bestCost, int differenceFromBest) {
        BigDecimal extra = Decimals.tidy(cost.subtract(bestCost));
        return new Figures(
                cost,
                extra,
                Percent.of(extra, bestCost),
                differenceFromBest,
                moves,
                concentratorsUsed,
                peakUtilisationPercent,
                longestLink,
                unservedDemand);
    }
}

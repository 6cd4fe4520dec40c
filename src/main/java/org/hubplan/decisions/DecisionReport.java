package org.hubplan.decisions;

import java.math.BigDecimal;
import java.util.List;
import org.hubplan.audit.AuditEvent;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Ranking;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.jspecify.annotations.Nullable;

/**
 * All that explains one decision.
 *
 * @param input the revision that was solved, with the hash of its content
 * @param run holds the rules, the settings and the versions of product and solver
 * @param chosen the figures of the adopted plan
 * @param passedOver the run's other alternatives, best first
 * @param previous the network's decision before this one, even if it was withdrawn
 * @param moves from the previous decision's plan, matched by id; empty where there is none
 * @param events the links of the chain that vouch for revision, request, result and decision
 */
public record DecisionReport(
        Decision decision,
        RevisionSummary input,
        Run run,
        Ranking ranking,
        Figures chosen,
        Premium premium,
        List<RankedFigures> passedOver,
        @Nullable Decision previous,
        List<Move> moves,
        List<AuditEvent> events) {

    /**
     * What the choice cost beyond the least. A percentage is null where its base is zero.
     *
     * @param overCheapest over the run's rank 1
     * @param overBound over the run's lower bound, and so the most that any plan could have saved; null without one
     */
    public record Premium(
            BigDecimal overCheapest,
            @Nullable Double overCheapestPercent,
            @Nullable BigDecimal overBound,
            @Nullable Double overBoundPercent) {}
}

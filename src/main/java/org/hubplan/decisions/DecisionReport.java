package org.hubplan.decisions;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hubplan.audit.AuditEvent;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Resizing;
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
 * @param passedOver the run's other alternatives, best first. For a plan made by hand they, the ranking and all
 *     differences from rank 1 are those of the search that it goes back to
 * @param previous the network's decision before this one, even if it was withdrawn
 * @param moves from the previous decision's plan, matched by id; empty where there is none
 * @param events the links of the chain that vouch for revision, request, result and decision
 * @param ruleSentences each of the run's rules in words
 * @param unserved the ids of the terminals that the adopted plan leaves without a home
 * @param sizes concentrator id to the name of its size in the adopted plan
 * @param backupMoves the backups that differ from the previous decision's
 * @param resizings likewise, the sizes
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
        List<AuditEvent> events,
        List<String> ruleSentences,
        List<String> unserved,
        Map<String, String> sizes,
        List<Move> backupMoves,
        List<Resizing> resizings) {

    /**
     * What the choice cost beyond the least. A percentage is null where its base is zero.
     *
     * @param overCheapest over the run's rank 1; negative where the choice is cheaper because it serves less
     * @param overBound over the run's lower bound, and so the most that any plan could have saved; null without one,
     *     and where it holds only for plans that serve more than the choice
     * @param overBoundPercent as a share of the bound
     * @param couldSavePercent the same amount as a share of the choice's cost, as a saving is reckoned
     */
    public record Premium(
            BigDecimal overCheapest,
            @Nullable Double overCheapestPercent,
            @Nullable BigDecimal overBound,
            @Nullable Double overBoundPercent,
            @Nullable Double couldSavePercent) {}
}

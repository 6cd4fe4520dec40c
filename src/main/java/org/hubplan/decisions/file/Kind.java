package org.hubplan.decisions.file;

import java.util.List;
import java.util.Locale;

/** A kind of record that an audit event vouches for, with its columns in the order of the hash. */
enum Kind {
    REVISION("""
            storedHash:hash contentHash name metric terminalCount:number concentratorCount:number linkCount:number
            totalDemand:double totalCapacity:double createdAt:time createdBy"""),
    REQUEST("""
            networkId revision:number name tags:texts config algorithm solver alternatives rulesHash:hash
            currentFromRun currentFromRank:number startFromRun startFromRank:number priority:number notBefore:time
            studyId scenario scheduleId submittedBy createdAt:time"""),
    RESULT("""
            summaryHash:hash partialPlanHash:hash state attempt:number startedAt:time finishedAt:time outcome
            cost:number lowerBound:number gapPercent:double moves:number alternativeCount:number solveSeconds:double
            threads:number work:number resumed:boolean productVersion solverVersion"""),
    DECISION("""
            networkId number:number revision:number runId rank:number cost:number rationale supersedes decidedBy
            decidedAt:time"""),
    WITHDRAWAL("reason withdrawnBy withdrawnAt:time");

    /** What a result holds of each plan, besides its rank. */
    static final List<Column> PLAN_COLUMNS = Column.list("""
            cost:number extraCost:number extraPercent:double difference:number moves:number concentratorsUsed:number
            peakUtilisationPercent:double longestLink:number planHash:hash""");

    private final String columns;

    Kind(String columns) {
        this.columns = columns;
    }

    List<Column> columns() {
        return Column.list(columns);
    }

    /** The event's {@code contentKind}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

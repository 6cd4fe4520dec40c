package org.hubplan.studies;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.formats.tables.TableFormat;
import org.hubplan.formats.tables.TableWriter;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunState;
import org.jspecify.annotations.Nullable;

/**
 * One run of a study, as its comparison shows it. A run that is still going shows its best so far.
 *
 * @param feasible true with a plan, false with proof that there is none, else null
 * @param gapPercent proved: how far the bound is below the cost
 * @param concentratorsUsed by rank 1; null, like the unserved demand, until the run has ended with a plan
 */
public record ComparisonRow(
        String scenario,
        @Nullable String config,
        @Nullable Long seed,
        RunState state,
        @Nullable Outcome outcome,
        @Nullable Boolean feasible,
        @Nullable BigDecimal cost,
        @Nullable BigDecimal lowerBound,
        @Nullable Double gapPercent,
        @Nullable Integer moves,
        double solveSeconds,
        UUID runId,
        @Nullable Integer concentratorsUsed,
        @Nullable BigDecimal unservedDemand) {

    static final Comparator<ComparisonRow> CHEAPEST =
            Comparator.comparing(ComparisonRow::cost, Comparator.nullsLast(Comparator.naturalOrder()));

    /** The least unserved demand first, and then the cheapest. */
    public static final Comparator<ComparisonRow> SERVING_MOST = Comparator.comparing(
                    ComparisonRow::unservedDemand, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
            .thenComparing(CHEAPEST);

    static ComparisonRow of(Run run, @Nullable Figures best) {
        Boolean feasible =
                run.cost() != null || run.outcome() == Outcome.INFEASIBLE ? Boolean.valueOf(run.cost() != null) : null;
        return new ComparisonRow(
                Objects.requireNonNull(run.scenario()),
                run.config(),
                run.solver().seed(),
                run.state(),
                run.outcome(),
                feasible,
                run.cost(),
                run.lowerBound(),
                run.gapPercent(),
                run.moves(),
                run.solveSeconds(),
                run.id(),
                best == null ? null : best.concentratorsUsed(),
                best == null ? null : best.unservedDemand());
    }

    static void write(List<ComparisonRow> rows, TableFormat format, OutputStream out) throws IOException {
        try (TableWriter table = format.open(out)) {
            table.table(
                    "comparison",
                    List.of(
                            "scenario",
                            "config",
                            "seed",
                            "state",
                            "outcome",
                            "feasible",
                            "cost",
                            "lowerBound",
                            "gapPercent",
                            "moves",
                            "solveSeconds",
                            "runId",
                            "concentratorsUsed",
                            "unservedDemand"));
            for (ComparisonRow row : rows) {
                table.row(
                        row.scenario,
                        row.config,
                        row.seed,
                        row.state,
                        row.outcome,
                        row.feasible,
                        row.cost,
                        row.lowerBound,
                        row.gapPercent,
                        row.moves,
                        row.solveSeconds,
                        row.runId,
                        row.concentratorsUsed,
                        row.unservedDemand);
            }
        }
    }
}

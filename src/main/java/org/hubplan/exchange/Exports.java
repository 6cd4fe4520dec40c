package org.hubplan.exchange;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.UUID;
import org.hubplan.formats.exports.Export;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.ModelExport;
import org.hubplan.formats.exports.NetworkExport;
import org.hubplan.formats.exports.PlanExport;
import org.hubplan.formats.exports.PlanTable;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.jspecify.annotations.Nullable;

/** Stored networks and plans as files. All is loaded first, so a slow download holds no database connection. */
@ApplicationScoped
public class Exports {
    private final NetworkService networks;
    private final RunService runs;
    private final RunResults results;
    private final RunInputs inputs;

    Exports(NetworkService networks, RunService runs, RunResults results, RunInputs inputs) {
        this.networks = networks;
        this.runs = runs;
        this.results = results;
        this.inputs = inputs;
    }

    /**
     * @param revision null for the newest
     * @param table null for the whole network
     */
    public Export network(UUID id, @Nullable Integer revision, ExportFormat format, @Nullable TableKind table) {
        return NetworkExport.of(
                networks.load(id, networks.revision(id, revision).revision()), format, table);
    }

    /**
     * @param table null for all that the format holds
     * @param movesFrom the plan from which moves are listed; null for today's homing
     */
    public Export plan(
            UUID runId, int rank, ExportFormat format, @Nullable PlanTable table, @Nullable AlternativeRef movesFrom) {
        Run run = runs.get(runId);
        Alternative alternative = results.alternative(runId, rank);
        PlanExport plan = new PlanExport(inputs.scenario(run), results.summary(runId), alternative)
                .from("revision", run.revision())
                .from("runId", runId);
        if (movesFrom != null) {
            plan.movesFrom(inputs.assignment(movesFrom))
                    .from("fromRun", movesFrom.runId())
                    .from("fromRank", movesFrom.rank());
        }
        Figure notable = Figure.ofNotableRank(rank);
        String title = Downloads.title(networks.get(run.networkId()).name(), "run", run.name(), runId);
        return new Export(
                title + " " + (notable == null ? "rank " + rank : notable.superlative())
                        + (table == null ? "" : " " + table),
                format,
                plan.as(format, table).content());
    }

    /** @param mostUnserved see {@link ModelExport#of} */
    public Export model(UUID runId, ExportFormat format, @Nullable Double mostUnserved) {
        return ModelExport.of(inputs.scenario(runs.get(runId)), format, mostUnserved);
    }
}

package org.hubplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.PlanTable;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.settings.AlternativesSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what becomes of a result. */
final class OutputOptions {
    @Option(names = "--json", description = "Prints JSON with every plan, and not a summary.")
    boolean json;

    @Option(names = "--dry-run", description = "Shows what was understood of the files, and stops there.")
    boolean dryRun;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Writes a plan as .csv, .xlsx, .geojson, .kml, .gpkg or .json. May be repeated.")
    private List<Path> plans = new ArrayList<>();

    @Option(
            names = "--export-moves",
            paramLabel = "FILE",
            description =
                    "Writes its moves from today's homing as .csv, .xlsx, .geojson, .kml or .gpkg. May be repeated.")
    private List<Path> moves = new ArrayList<>();

    @Option(
            names = "--rank",
            paramLabel = "N",
            description = "The alternative to export, or from 1001 a notable plan. Default: 1.")
    int rank = 1;

    @Option(
            names = "--progress",
            negatable = true,
            description = "Shows the search on standard error. Default: only on a terminal.")
    @Nullable
    Boolean progress;

    /** One file to write. */
    record Target(Path path, ExportFormat format, @Nullable PlanTable table) {}

    static void checkRank(int rank, InputErrors errors) {
        if (Figure.ofNotableRank(rank) == null) {
            errors.checkRange("--rank", rank, 1, AlternativesSettings.MOST_ALTERNATIVES);
        }
    }

    /** Checks the files to write, so that no search is spent on a result that has nowhere to go. */
    List<Target> targets() {
        InputErrors errors = new InputErrors();
        checkRank(rank, errors);
        errors.throwIfAny();
        List<Target> targets = new ArrayList<>();
        plans.forEach(path -> targets.add(target("--export", path, null)));
        moves.forEach(path -> targets.add(target("--export-moves", path, PlanTable.MOVES)));
        return targets;
    }

    private static Target target(String flag, Path path, @Nullable PlanTable table) {
        if (UserFiles.isStandard(path)) {
            throw new InvalidInputException(flag, "needs a file, since standard output has the result");
        }
        ExportFormat format = UserFiles.format(path, null);
        if (table != null && format == ExportFormat.JSON) {
            throw new InvalidInputException(
                    flag, "writes .csv, .xlsx, .geojson, .kml or .gpkg; --json has each plan's moveList");
        }
        UserFiles.checkWritable(path);
        return new Target(path, format, table);
    }

    /** Refuses what is plain before the search: a map without coordinates, or a rank that is not asked for. */
    void checkAgainst(Network network, AlternativesSettings alternatives) {
        targets().forEach(file -> file.format().requireCanPlace(network, "--export"));
        if (alternatives.count() != null
                && rank > alternatives.count()
                && (alternatives.count() == 1 || Figure.ofNotableRank(rank) == null)) {
            throw new InvalidInputException(
                    "--rank", "is %d, but --alternatives asks for only %d".formatted(rank, alternatives.count()));
        }
    }
}

package org.hubplan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.ModelExport;
import org.hubplan.formats.exports.NetworkExport;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Pricing;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Imports a network and exports it again, or its 0-1 model. */
@Command(
        name = "convert",
        description =
                "Writes a network in another format, from which it imports back equal, or its exact 0-1 model for another solver.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  hubplan convert --terminals towns.csv --concentrators hubs.csv > north.json",
            "  hubplan convert north.json --output north.xlsx",
            "  hubplan convert north.json --rules growth.json --output model.mps"
        })
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "Writes .json, .xlsx, .csv, .geojson, .kml, .gpkg, .mps or .lp. Default: JSON on standard output.")
    private Path output = Path.of("-");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "json, xlsx, csv, geojson, kml, gpkg, mps or lp, whatever the file's name.")
    private @Nullable ExportFormat format;

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description = "Only terminals, concentrators, links, sizes or uplinks.")
    private @Nullable TableKind table;

    @Option(names = "--rules", paramLabel = "FILE", description = "The rules of the model, as JSON.")
    private @Nullable Path rules;

    @Option(names = "--allow-unserved", description = "The model serves most demand first, and costs least second.")
    private boolean allowUnserved;

    @Option(
            names = "--most-unserved",
            paramLabel = "DEMAND",
            description = "The demand that the model may leave unserved, in place of ranking plans by it.")
    private @Nullable Double mostUnserved;

    @Mixin
    private NetworkOptions files;

    @Override
    public Integer call() throws IOException {
        ExportFormat chosen = UserFiles.format(output, format);
        if (chosen.isModel() && table == null) {
            Rules given = UserFiles.rules(rules, allowUnserved);
            Scenario scenario =
                    new Scenario(files.network(given, spec.commandLine().getErr()), given);
            Pricing.check(scenario.network(), given);
            UserFiles.write(
                    output,
                    Flags.check(() -> ModelExport.of(scenario, chosen, mostUnserved))
                            .content());
            return ExitCode.OK;
        }
        for (String flag : List.of("--rules", "--allow-unserved", "--most-unserved")) {
            if (!chosen.isModel() && spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InvalidInputException(
                        flag,
                        "has no place in a network's file. Write the model, as in --output model.mps, or leave it out");
            }
        }
        Network network = files.network(Rules.NONE, spec.commandLine().getErr());
        UserFiles.write(
                output,
                Flags.check(() -> NetworkExport.of(network, chosen, table)).content());
        return ExitCode.OK;
    }
}

package org.hubplan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportOutcome;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Importer;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Pricing;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say where a network is and how to read it. */
final class NetworkOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The whole network: JSON, an xlsx workbook, a GeoPackage, an OR-Library file, or one table"
                    + " with a role per row. The format is told from the content; - is standard input.")
    private @Nullable Path file;

    @Option(
            names = "--terminals",
            paramLabel = "FILE",
            description = "A table of terminals: CSV, TSV, xlsx, GeoJSON, KML, KMZ, GeoPackage or a zipped Shapefile.")
    private @Nullable Path terminals;

    @Option(names = "--concentrators", paramLabel = "FILE", description = "A table of concentrators.")
    private @Nullable Path concentrators;

    @Option(
            names = "--links",
            paramLabel = "FILE",
            description =
                    "The links that exist and their costs: a list, a matrix, or an OSRM or Valhalla table. Without it, cost is distance.")
    private @Nullable Path links;

    @Option(
            names = "--sizes",
            paramLabel = "FILE",
            description = "A table of sizes: those of single concentrators, or a catalogue for all.")
    private @Nullable Path sizes;

    @Option(
            names = "--uplinks",
            paramLabel = "FILE",
            description = "A list of the links between tiers, with their costs.")
    private @Nullable Path uplinks;

    @Option(
            names = "--column",
            paramLabel = "TABLE.FIELD=HEADING",
            description = "Maps a column that is not recognised, as in terminals.demand=POP2000. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--capacity",
            paramLabel = "N|unlimited",
            description = "The capacity of concentrators that have none.")
    private String capacity = "";

    @Option(names = "--demand", paramLabel = "N", description = "The demand of terminals that have none.")
    private String demand = "";

    @Option(
            names = "--skip",
            paramLabel = "KIND",
            description =
                    "Leaves out rows that are unlisted (links to sites in no table), no-position, repeated, faulty"
                            + " (any error) or hidden, and counts them in a warning. May be repeated.")
    private List<String> skipped = new ArrayList<>();

    @Option(
            names = "--assume",
            paramLabel = "WORD",
            description = "Answers a doubt, as its message says: free, hidden, one-unit and others. May be repeated.")
    private List<String> assumed = new ArrayList<>();

    @Option(names = "--ids", paramLabel = "text|numbers", description = "With numbers, a link to 7 finds the site 007.")
    private String ids = "";

    @Option(
            names = "--cost-unit",
            paramLabel = "UNIT",
            description = "A label for costs, such as EUR. Nothing is converted.")
    private String costUnit = "";

    @Option(names = "--demand-unit", paramLabel = "UNIT", description = "Likewise for demands and capacities.")
    private String demandUnit = "";

    @Option(names = "--problem", paramLabel = "N", description = "Which problem of an OR-Library file, from 1.")
    private String problem = "";

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "euclidean, euclidean-rounded or geodesic. Default: what the coordinates suggest.")
    private String metric = "";

    @Option(names = "--name", paramLabel = "TEXT", description = "The network's name. Default: its own, or the file's.")
    private String name = "";

    @Option(
            names = "--sheet",
            paramLabel = "TABLE=SHEET",
            description = "Names a workbook's sheet or a GIS layer, as in terminals=Sites. May be repeated.")
    private List<String> sheets = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark, where it is ambiguous.")
    private String decimal = "";

    @Option(names = "--separator", paramLabel = "CHARACTER", description = "What parts the cells, if not detected.")
    private String separator = "";

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            description = "The encoding of files that are not Unicode, such as windows-1250.")
    private String charset = "";

    @Mixin
    private PreparationFlags preparation;

    boolean hasFiles() {
        return Stream.of(file, terminals, concentrators, links, sizes, uplinks, preparation.routes)
                .anyMatch(path -> path != null);
    }

    boolean hasName() {
        return !name.isBlank();
    }

    /** The network, after printing any warnings. */
    Network network(Rules rules, PrintWriter err) throws IOException {
        ImportOutcome outcome = attempt(rules);
        ImportText.printWarnings(outcome.report(), rules, err);
        return outcome.networkOrThrow();
    }

    /** The network under these rules, after printing any warnings, what was understood and what is minimised. */
    Scenario read(Rules rules, PrintWriter err) throws IOException {
        ImportOutcome outcome = attempt(rules);
        ImportText.printWarnings(outcome.report(), rules, err);
        Scenario scenario = new Scenario(outcome.networkOrThrow(), rules);
        ImportSummary.print(outcome.report(), scenario.network(), rules, err);
        Pricing.check(scenario.network(), rules);
        return scenario;
    }

    /** Shows what is understood of the files, and then raises whatever is wrong with them or with the rules. */
    int dryRun(Rules rules, boolean asJson, CommandLine command) throws IOException {
        ImportOutcome outcome = attempt(rules);
        ImportText.printDryRun(outcome, rules, asJson, command);
        Pricing.check(new Scenario(outcome.networkOrThrow(), rules).network(), rules);
        return CommandLine.ExitCode.OK;
    }

    private ImportOutcome attempt(Rules rules) throws IOException {
        if (!hasFiles()) {
            throw new InvalidInputException(
                    "FILE",
                    "is missing. Give one FILE with the whole network, or --terminals FILE and --concentrators FILE");
        }
        Map<String, List<String>> values = new LinkedHashMap<>(preparation.values());
        values.put("column", columns);
        values.put("capacity", List.of(capacity));
        values.put("demand", List.of(demand));
        values.put("skip", skipped);
        values.put("assume", assumedUnder(rules));
        values.put("ids", List.of(ids));
        values.put("cost-unit", List.of(costUnit));
        values.put("demand-unit", List.of(demandUnit));
        values.put("problem", List.of(problem));
        values.put("metric", List.of(metric));
        values.put("name", List.of(name));
        values.put("sheet", sheets);
        values.put("decimal", List.of(decimal));
        values.put("separator", List.of(separator));
        values.put("charset", List.of(charset));
        ImportOptions options = Flags.check(() -> ImportOptions.parse(values));
        return Importer.read(new ImportRequest(
                input(file),
                input(terminals),
                input(concentrators),
                input(links),
                options,
                input(preparation.routes),
                input(sizes),
                input(uplinks)));
    }

    /** Rules answer some doubts themselves. */
    private List<String> assumedUnder(Rules rules) {
        List<String> all = new ArrayList<>(assumed);
        if (rules.weightByDemand() != null && String.join(",", assumed).contains("per-unit")) {
            throw new InvalidInputException(
                    "--assume",
                    "per-unit multiplies link costs by the demand, as the rule weightByDemand does. Leave out one of the two");
        }
        if (rules.weightByDemand() != null) {
            all.add("costs-as-given");
        }
        if (rules.periods() != null) {
            all.add("first-year");
        }
        return all;
    }

    private static @Nullable InputFile input(@Nullable Path path) {
        return path == null ? null : UserFiles.input(path);
    }
}

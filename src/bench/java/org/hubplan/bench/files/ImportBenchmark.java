package org.hubplan.bench.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.NetworkExport;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Importer;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Network;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the import of planners' files. The very first import is the one that a command's user waits for. */
@Command(name = "import", description = "Times the import of CSV and other files, at one size and a tenth of it.")
public final class ImportBenchmark implements Callable<Integer> {
    private static final int TERMINALS_PER_CONCENTRATOR = 25;
    private static final int LINKS_PER_TERMINAL = 10;

    @Option(names = "--terminals", description = "The larger size.")
    private int terminals = 100_000;

    @Option(names = "--repeats", description = "Imports of each file after its first.")
    private int repeats = 5;

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("hubplan-import-");
        try {
            MarkdownTable.header("files", "terminals", "first, s", "median of later ones, s");
            ImportRequest large = tables(folder, terminals, false);
            double largeSeconds = measure("CSV", large);
            double smallSeconds = measure("CSV", tables(folder, terminals / 10, false));
            measure("CSV with " + LINKS_PER_TERMINAL + " links a terminal", tables(folder, terminals, true));
            Network network = Importer.read(large).networkOrThrow();
            for (ExportFormat format : List.of(ExportFormat.XLSX, ExportFormat.GEOJSON, ExportFormat.JSON)) {
                Path file = folder.resolve("network." + format);
                try (OutputStream out = Files.newOutputStream(file)) {
                    NetworkExport.of(network, format, null).content().writeTo(out);
                }
                measure(format.toString(), ImportRequest.of(input(file), ImportOptions.NONE));
            }
            System.out.printf("%nTen times the CSV rows take %.1f times as long.%n", largeSeconds / smallSeconds);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
        return 0;
    }

    private double measure(String label, ImportRequest request) throws IOException {
        double[] seconds = new double[1 + repeats];
        int size = 0;
        for (int attempt = 0; attempt < seconds.length; attempt++) {
            System.gc();
            long start = System.nanoTime();
            size = Importer.read(request).networkOrThrow().terminals().size();
            seconds[attempt] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds, 1, seconds.length);
        double median = seconds[(1 + repeats) / 2];
        MarkdownTable.row(label, size, "%.2f".formatted(seconds[0]), "%.3f".formatted(median));
        return median;
    }

    /** Named sites with today's homing, as a German spreadsheet saves them: semicolons, decimal commas and CRLF. */
    private static ImportRequest tables(Path folder, int count, boolean withLinks) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int hubs = Math.max(LINKS_PER_TERMINAL, count / TERMINALS_PER_CONCENTRATOR);
        InputFile sites = table(
                folder,
                "Site ID;Name;Latitude;Longitude;Demand (Mbit/s);Current hub",
                count,
                row -> line(
                        "T%d;Mühlenweg %1$d;%.6f;%.6f;%,.1f;C%d",
                        row, random.nextDouble(47, 55), random.nextDouble(6, 15), random.nextDouble(2000), row % hubs));
        InputFile concentrators = table(
                folder,
                "Hub ID;Latitude;Longitude;Capacity (Mbit/s)",
                hubs,
                row -> line("C%d;%.6f;%.6f;30.000", row, random.nextDouble(47, 55), random.nextDouble(6, 15)));
        InputFile links = withLinks
                ? table(
                        folder,
                        "Terminal;Hub;Distance (km)",
                        count * LINKS_PER_TERMINAL,
                        row -> line("T%d;C%d;%.2f", row / LINKS_PER_TERMINAL, row % hubs, random.nextDouble(100)))
                : null;
        return new ImportRequest(null, sites, concentrators, links, ImportOptions.NONE, null, null, null);
    }

    private static InputFile table(Path folder, String header, int rows, IntFunction<String> line) throws IOException {
        Path file = Files.createTempFile(folder, "table", ".csv");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write(header + "\r\n");
            for (int row = 0; row < rows; row++) {
                out.write(line.apply(row));
            }
        }
        return input(file);
    }

    private static String line(String format, Object... values) {
        return String.format(Locale.GERMANY, format, values) + "\r\n";
    }

    private static InputFile input(Path file) {
        return InputFile.of(file.getFileName().toString(), file);
    }
}

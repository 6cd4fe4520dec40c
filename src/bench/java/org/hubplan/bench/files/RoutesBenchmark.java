package org.hubplan.bench.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Importer;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Network;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times an import along routes from files to network, each time in a fresh JVM, as a command's user meets it. */
@Command(name = "routes", description = "Times the costing of links along routes, and on ten times the segments.")
public final class RoutesBenchmark implements Callable<Integer> {
    private static final double SIDE_DEGREES = 0.5;

    @Option(names = "--terminals")
    private int terminals = 20_000;

    @Option(names = "--concentrators")
    private int concentrators = 500;

    @Option(names = "--segments", description = "The smaller layer.")
    private int segments = 200_000;

    @Option(
            names = "--segments-per-street",
            split = ",",
            description = "From junction to junction. With 1 every vertex is a junction, which is the hardest case.")
    private List<Integer> bends = List.of(1, 5);

    @Option(names = "--heap", description = "Of each JVM.")
    private String heap = "1700m";

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("hubplan-routes-");
        List<Path> files = List.of(folder.resolve("t.csv"), folder.resolve("c.csv"), folder.resolve("r.geojson"));
        try {
            writeSites(files.get(0), "demand", terminals, 1);
            writeSites(files.get(1), "capacity", concentrators, 2 * terminals / concentrators);
            MarkdownTable.header("segments", "a street", "links", "s", "CPU s", "peak resident MiB", "times as long");
            for (int perStreet : bends) {
                double first = 0;
                for (int size : List.of(segments, 10 * segments)) {
                    int written = writeStreets(files.get(2), size, perStreet);
                    long start = System.nanoTime();
                    String[] figures = importAlone(files).split(" ");
                    double seconds = (System.nanoTime() - start) / 1e9;
                    first = first == 0 ? seconds : first;
                    MarkdownTable.row(
                            written,
                            perStreet,
                            figures[0],
                            "%.1f".formatted(seconds),
                            figures[1],
                            figures[2],
                            "%.1f".formatted(seconds / first));
                }
            }
        } finally {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.delete(folder);
        }
        return 0;
    }

    private String importAlone(List<Path> files) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-cp",
                        System.getProperty("java.class.path"),
                        RoutesBenchmark.class.getName(),
                        files.get(0).toString(),
                        files.get(1).toString(),
                        files.get(2).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String figures = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException("The import failed.");
        }
        return figures;
    }

    /** Imports the three files, and prints the links, the CPU seconds and, on Linux, the peak of resident memory. */
    public static void main(String[] files) throws IOException {
        Network network = Importer.read(new ImportRequest(
                        null,
                        InputFile.of("terminals", Path.of(files[0])),
                        InputFile.of("concentrators", Path.of(files[1])),
                        null,
                        ImportOptions.parse(Map.of("route-cost", List.of("rate"))),
                        InputFile.of("routes", Path.of(files[2])),
                        null,
                        null))
                .networkOrThrow();
        Path status = Path.of("/proc/self/status");
        String peak = (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .map(line -> String.valueOf(Long.parseLong(line.replaceAll("\\D", "")) / 1024))
                        .findFirst()
                        .orElse("-");
        System.out.printf(
                Locale.ROOT,
                "%d %.1f %s%n",
                Objects.requireNonNull(network.links()).size(),
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3,
                peak);
    }

    private static void writeSites(Path file, String heading, int count, int amount) throws IOException {
        SplittableRandom random = new SplittableRandom(count);
        Files.writeString(
                file,
                IntStream.range(0, count)
                        .mapToObj(site -> "S%d,%.6f,%.6f,%d%n"
                                .formatted(
                                        site,
                                        48 + random.nextDouble(SIDE_DEGREES),
                                        11 + random.nextDouble(SIDE_DEGREES),
                                        amount))
                        .collect(Collectors.joining("", "id,lat,lon," + heading + "\n", "")));
    }

    /** A grid of crooked streets in degrees, each a feature with one of three rates. Answers the segments. */
    private static int writeStreets(Path file, int segments, int perStreet) throws IOException {
        int side = (int) Math.ceil(0.5 + Math.sqrt(0.25 + segments / 2.0 / perStreet));
        SplittableRandom random = new SplittableRandom(1);
        int streets = 0;
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("{\"type\": \"FeatureCollection\", \"features\": [");
            for (int street = 0; street < 2 * side * side; street++) {
                int east = street % 2;
                int column = street / 2 % side;
                int row = street / 2 / side;
                if (column + east < side && row + 1 - east < side) {
                    String corners = IntStream.rangeClosed(0, perStreet)
                            .mapToObj(step -> corner(
                                    column * perStreet + step * east,
                                    row * perStreet + step * (1 - east),
                                    (side - 1) * perStreet))
                            .collect(Collectors.joining(","));
                    out.write((streets++ == 0 ? "" : ",") + "\n{\"type\": \"Feature\", \"properties\": {\"rate\": "
                            + (1 + random.nextInt(3)) + "}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": ["
                            + corners + "]}}");
                }
            }
            out.write("]}\n");
        }
        return streets * perStreet;
    }

    private static String corner(int across, int up, int steps) {
        SplittableRandom shift = new SplittableRandom((long) across << 32 | up);
        double lon = 11 + SIDE_DEGREES * (across + shift.nextDouble(-0.3, 0.3)) / steps;
        double lat = 48 + SIDE_DEGREES * (up + shift.nextDouble(-0.3, 0.3)) / steps;
        return "[" + Math.rint(lon * 1e7) / 1e7 + "," + Math.rint(lat * 1e7) / 1e7 + "]";
    }
}

package org.hubplan.bench.solver;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Picks cases from a data folder, and the time and threads that each gets. */
public final class CaseOptions {
    @Parameters(
            paramLabel = "FOLDER",
            description = "Holds the networks and reference.csv (file, problem, best, seconds, top10).")
    Path folder;

    @Option(names = "--cases", description = "A glob over the file column, such as 'paper/t100-{0?,10}.json'.")
    String glob = "**";

    @Option(names = "--time-limit", description = "Seconds per case; by default its own.")
    @Nullable
    Double timeLimit;

    @Option(names = "--threads")
    int threads = 2;

    public int threads() {
        return threads;
    }

    public List<ReferenceCase> cases() throws IOException {
        PathMatcher wanted = folder.getFileSystem().getPathMatcher("glob:" + glob);
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve("reference.csv"))) {
            List<ReferenceCase> cases = rows.stream()
                    .filter(row -> wanted.matches(Path.of(row.getField("file"))))
                    .map(this::read)
                    .toList();
            if (cases.isEmpty()) {
                throw new IOException("No file of reference.csv matches " + glob);
            }
            return cases;
        }
    }

    private ReferenceCase read(NamedCsvRecord row) {
        String file = row.getField("file");
        String problem = row.getField("problem");
        String best = row.getField("best");
        return new ReferenceCase(
                problem.isEmpty() ? file : file + "#" + problem,
                folder.resolve(file),
                problem.isEmpty() ? null : Integer.valueOf(problem),
                best.isEmpty() ? null : new BigDecimal(best),
                timeLimit != null ? timeLimit : Double.parseDouble(row.getField("seconds")),
                Arrays.stream(row.getField("top10").split(" "))
                        .filter(cost -> !cost.isEmpty())
                        .map(BigDecimal::new)
                        .toList());
    }
}

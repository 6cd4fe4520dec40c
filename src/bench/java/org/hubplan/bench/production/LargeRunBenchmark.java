package org.hubplan.bench.production;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.Callable;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.model.Network;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "large-run",
        description = "Takes one large network through the packaged server, from upload to export, in a fixed heap.")
public final class LargeRunBenchmark implements Callable<Integer> {
    @Option(names = "--terminals")
    int terminals = 100_000;

    @Option(names = "--time-limit")
    int timeLimitSeconds = 60;

    @Option(names = "--heap")
    String heap = "4g";

    @Override
    public Integer call() throws Exception {
        Network network = NetworkGenerator.generate(terminals, 96, 14, 1);
        try (ServerProcess server = Hubplan.packaged("-Xmx" + heap).serve()) {
            Client client = new Client(server);
            MarkdownTable.header("step", "seconds", "result");
            String networkId = timed("upload", () -> client.upload(network));
            String runId = client.post(
                    "/runs",
                    "{\"networkId\": \"%s\", \"solver\": {\"timeLimitSeconds\": %d}}"
                            .formatted(networkId, timeLimitSeconds));
            timed("solve and store", () -> {
                JsonNode run = client.awaitPast(runId, "queued", "running");
                return "%s in attempt %s, %s alternatives, proved gap %s%%"
                        .formatted(
                                run.get("state").asText(),
                                run.get("attempt"),
                                run.get("alternativeCount"),
                                run.get("gapPercent"));
            });
            timed("read the result", () -> client.fetch("/runs/" + runId + "/result") + " bytes");
            for (String format : List.of("csv", "xlsx", "geojson")) {
                timed(
                        "export " + format,
                        () -> client.fetch("/runs/" + runId + "/alternatives/1/export?format=" + format) + " bytes");
            }
        }
        return 0;
    }

    private static String timed(String step, Callable<String> work) throws Exception {
        long start = System.nanoTime();
        String result = work.call();
        MarkdownTable.row(step, "%.1f".formatted((System.nanoTime() - start) / 1e9), result);
        return result;
    }
}

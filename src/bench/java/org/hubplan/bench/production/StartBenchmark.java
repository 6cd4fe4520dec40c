package org.hubplan.bench.production;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "start", description = "Times './hubplan serve' on an existing embedded database, until it is ready.")
public final class StartBenchmark implements Callable<Integer> {
    @Option(names = "--restarts")
    int restarts = 3;

    @Override
    public Integer call() {
        try (ServerProcess server = new Hubplan(List.of("./hubplan"), Map.of()).serve()) {
            MarkdownTable.header("start", "seconds until ready");
            for (int start = 2; start <= restarts + 1; start++) {
                server.stop();
                long begun = System.nanoTime();
                server.restart();
                MarkdownTable.row(start, "%.1f".formatted((System.nanoTime() - begun) / 1e9));
            }
        }
        return 0;
    }
}

package org.hubplan.bench.alternatives;

import io.restassured.path.json.JsonPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.Network;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "filter",
        description =
                "Times filters over one run's stored alternatives, through the packaged server. Package it first.")
public final class FilterBenchmark implements Callable<Integer> {
    @Option(names = "--terminals")
    int terminals = 2000;

    @Option(names = "--alternatives")
    int alternatives = 1000;

    @Option(names = "--requests", description = "Per filter, after a fifth as many to warm up.")
    int requests = 100;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Network network = NetworkGenerator.generate(terminals, 12, 14, 1);
        try (ServerProcess server = Hubplan.packaged("-Xmx1g").serve()) {
            String run = solve(server, network);
            Map<String, String> best = server.api().get(run + "/alternatives/1").path("assignment");
            IntFunction<String> link = index -> {
                String terminal = network.terminals().get(index % terminals).id();
                return terminal + ":" + best.get(terminal);
            };
            String list = server.url() + "/api/v1" + run + "/alternatives?";
            MarkdownTable.header("filter", "median ms", "95th percentile ms");
            time("on a concentrator", index -> list + "on=" + link.apply(index));
            time("not on a concentrator", index -> list + "notOn=" + link.apply(index));
            time(
                    "a concentrator unused",
                    index -> list + "unused=C"
                            + (1 + index % network.concentrators().size()));
            time("figures only, sorted", index -> list + "withinPercent=50&maxLinkCost=2000&sort=longestLink,-cost");
            time(
                    "together",
                    index -> list
                            + "on=%s&notOn=%s&withinPercent=50&sort=difference"
                                    .formatted(link.apply(index), link.apply(index + 1)));
        }
        return 0;
    }

    /** The GA's first generation is the quickest way to as many distinct plans as are wanted. */
    private String solve(ServerProcess server, Network network) throws IOException, InterruptedException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        NetworkJson.write(network, json);
        String networkId =
                server.api().body(json.toByteArray()).post("/networks").path("id");
        Map<String, Object> request = Map.of(
                "networkId", networkId,
                "solver", Map.of("algorithm", "ga", "population", 2 * alternatives, "workLimit", 2 * alternatives),
                "alternatives", Map.of("count", alternatives, "minDifference", 1));
        String route = "/runs/" + server.api().body(request).post("/runs").<String>path("id");
        JsonPath run;
        do {
            Thread.sleep(500);
            run = server.api().get(route).jsonPath();
        } while (List.of("queued", "running").contains(run.getString("state")));
        if (run.getInt("alternativeCount") != alternatives) {
            throw new IllegalStateException("The run did not give the alternatives: " + run.prettify());
        }
        return route;
    }

    private void time(String name, IntFunction<String> address) throws IOException, InterruptedException {
        int warmUp = requests / 5;
        double[] millis = new double[warmUp + requests];
        for (int index = 0; index < millis.length; index++) {
            HttpRequest request =
                    HttpRequest.newBuilder(URI.create(address.apply(index))).build();
            long start = System.nanoTime();
            HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
            millis[index] = (System.nanoTime() - start) / 1e6;
            if (response.statusCode() != 200) {
                throw new IllegalStateException(response.body());
            }
        }
        double[] sorted = Arrays.stream(millis).skip(warmUp).sorted().toArray();
        MarkdownTable.row(
                name,
                "%.1f".formatted(sorted[requests / 2]),
                "%.1f".formatted(sorted[(int) Math.ceil(0.95 * requests) - 1]));
    }
}

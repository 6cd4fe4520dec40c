package org.hubplan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Goes through the usual work once, so that the launcher learns which classes to keep ready for a quick start.
 * If anything fails on the shortened class path, the launcher keeps to the whole one.
 */
final class WarmUp {
    private WarmUp() {}

    /** @param arguments an empty folder to work in */
    public static void main(String[] arguments) {
        Function<String, String> file = name -> Path.of(arguments[0], name).toString();
        String network = file.apply("network.json");
        int status = HubplanCommand.run("generate", "--terminals", "100", "--output", network);
        for (String tables :
                List.of(file.apply("network.csv"), file.apply("network.xlsx"), file.apply("network.gpkg"))) {
            status |= HubplanCommand.run("convert", network, "--output", tables);
            status |= HubplanCommand.run(
                    "solve",
                    tables,
                    "--time-limit",
                    "0.1",
                    "--export",
                    tables.replaceFirst("network(\\.\\w+)$", "plan$1"));
        }
        System.exit(status | HubplanCommand.run("solve", network, "--time-limit", "0.5", "--json"));
    }
}

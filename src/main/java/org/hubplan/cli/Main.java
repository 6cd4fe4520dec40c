package org.hubplan.cli;

import io.quarkus.runtime.annotations.QuarkusMain;

/** The entry point. Plain picocli stands in front of Quarkus, so that a command boots only what it needs. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(HubplanCommand.run(arguments));
    }
}

package org.hubplan.worker;

import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hubplan.solver.settings.SolverSettings;

/** This process, as a member of the cluster. */
@Singleton
public final class Node {
    private final String name = hostName() + "/" + ProcessHandle.current().pid();
    private final int cores = Runtime.getRuntime().availableProcessors();
    private final int workers;
    private volatile boolean stopping;

    Node(
            @ConfigProperty(name = "hubplan.role") String role,
            @ConfigProperty(name = "hubplan.workers") Optional<Integer> workers) {
        this.workers = "api".equals(role) ? 0 : workers.orElse(cores);
    }

    /** Host and process id. */
    public String name() {
        return name;
    }

    /** Whether the process is shutting down. A job that sees this puts its work back in the queue. */
    public boolean isStopping() {
        return stopping;
    }

    /** The actor of this node's audit events. */
    public String actor() {
        return "worker:" + name;
    }

    /** How many runs this node solves at once. */
    int workers() {
        return workers;
    }

    /** A lone run gets the whole machine; runs that go side by side share it. */
    int threadsForOneOf(int runs) {
        return Math.min(SolverSettings.MOST_THREADS, Math.max(1, cores / Math.max(1, Math.min(runs, workers))));
    }

    void beginStopping() {
        stopping = true;
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unresolved) {
            return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
        }
    }
}

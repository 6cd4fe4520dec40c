package org.hubplan.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A debugger on loopback throws an OutOfMemoryError in one thread of a real server. */
@Tag("long")
class ThreadGuardIT {
    private static final String DEBUGGED = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";

    @ParameterizedTest
    @ValueSource(strings = {"workers_QuartzSchedulerThread", "vert.x-eventloop-thread-0"})
    void aNodeThatLosesAThreadEndsAndStopsItsDatabase(String name) throws Exception {
        try (ServerProcess server = Hubplan.quickToStart(DEBUGGED).serve()) {
            VirtualMachine java = attach(server.log().replaceFirst("(?s).*?dt_socket at address: (\\d+).*", "$1"));
            ObjectReference error = java.classesByName(OutOfMemoryError.class.getName())
                    .get(0)
                    .instances(1)
                    .get(0);
            ThreadReference thread = java.allThreads().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow();

            // The thread survives an error that meets it inside one of its tasks.
            await().atMost(Planner.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .ignoreExceptions()
                    .until(() -> {
                        if (server.log().contains("This node is ending")) {
                            return true;
                        }
                        thread.stop(error);
                        // A connection wakes an event loop.
                        new Socket("127.0.0.1", URI.create(server.url()).getPort()).close();
                        return false;
                    });

            assertThat(server.awaitExit()).isEqualTo(1);
            assertThat(server.dataDirectory().resolve("database/cluster/postmaster.pid"))
                    .as(server::log)
                    .doesNotExist();
        }
    }

    private static VirtualMachine attach(String port) throws Exception {
        AttachingConnector socket = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(connector -> connector.transport().name().equals("dt_socket"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = socket.defaultArguments();
        arguments.get("hostname").setValue("127.0.0.1");
        arguments.get("port").setValue(port);
        return socket.attach(arguments);
    }
}

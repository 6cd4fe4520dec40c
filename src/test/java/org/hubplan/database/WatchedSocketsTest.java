package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WatchedSocketsTest {
    @Test
    void aWriteThatNobodyReadsIsEndedAndAnIdleSocketIsSpared() throws IOException {
        try (ServerSocket frozen = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
                Socket clogged = connect(frozen);
                Socket idle = connect(frozen)) {
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
                try {
                    clogged.getOutputStream().write(new byte[64 << 20]);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });

            await().atMost(Duration.ofMinutes(1)).until(() -> WatchedSockets.closeClogged(Duration.ofMillis(50)) == 1);

            assertThat(writing).failsWithin(Duration.ofMinutes(1));
            assertThat(idle.isClosed()).isFalse();
        }
    }

    @Test
    void onlySocketsThatHaveHeardNothingAreClosed() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
                Socket answered = connect(server);
                Socket peer = server.accept();
                Socket silent = connect(server)) {
            long since = System.nanoTime();
            peer.getOutputStream().write(1);
            assertThat(answered.getInputStream().readNBytes(1)).hasSize(1);

            WatchedSockets.closeUnheardSince(since);

            assertThat(answered.isClosed()).isFalse();
            assertThat(silent.isClosed()).isTrue();
        }
    }

    private static Socket connect(ServerSocket server) throws IOException {
        Socket socket = new WatchedSockets().createSocket();
        socket.connect(server.getLocalSocketAddress());
        return socket;
    }
}

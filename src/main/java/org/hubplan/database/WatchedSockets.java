package org.hubplan.database;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes the sockets of the pool's connections, so that another thread can free those that wait on them. The driver's
 * time-out does not cover a write, and with TLS its {@code abort} waits for the write to end.
 */
public final class WatchedSockets extends SocketFactory {
    /** The driver makes a factory of its own for each connection. */
    private static final Set<Watched> OPEN = ConcurrentHashMap.newKeySet();

    private static final int BYTES_PER_WRITE = 1 << 16;

    /** Closes the sockets that are older than this {@link System#nanoTime} and have received nothing since. */
    public static int closeUnheardSince(long nanos) {
        return close(socket -> socket.heardAt - nanos < 0);
    }

    /** Closes the sockets that have been unable to send anything for this long. */
    public static int closeClogged(Duration patience) {
        long now = System.nanoTime();
        return close(socket -> {
            Long since = socket.writingSince;
            return since != null && now - since > patience.toNanos();
        });
    }

    private static int close(Predicate<Watched> isDead) {
        List<Watched> dead = OPEN.stream().filter(isDead).toList();
        dead.forEach(Watched::close);
        return dead.size();
    }

    @Override
    public Socket createSocket() {
        Watched socket = new Watched();
        OPEN.add(socket);
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws SocketException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws SocketException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws SocketException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws SocketException {
        throw onlyUnconnected();
    }

    private static SocketException onlyUnconnected() {
        return new SocketException("The driver connects its sockets itself.");
    }

    private static final class Watched extends Socket {
        private volatile long heardAt = System.nanoTime();
        private volatile @Nullable Long writingSince;

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(super.getInputStream()) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    int count = in.read(bytes, offset, length);
                    heardAt = System.nanoTime();
                    return count;
                }
            };
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(super.getOutputStream()) {
                /** In pieces, to tell a slow link from a dead one. */
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    try {
                        for (int sent = 0; sent < length; sent += BYTES_PER_WRITE) {
                            writingSince = System.nanoTime();
                            out.write(bytes, offset + sent, Math.min(BYTES_PER_WRITE, length - sent));
                        }
                    } finally {
                        writingSince = null;
                    }
                }
            };
        }

        @Override
        public void close() {
            OPEN.remove(this);
            try {
                super.close();
            } catch (IOException broken) {
                // It is of no further use either way.
            }
        }
    }
}

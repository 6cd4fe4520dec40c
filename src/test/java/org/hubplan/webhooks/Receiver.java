package org.hubplan.webhooks;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A receiver on loopback that keeps every call, and answers as it is told. */
public final class Receiver implements AutoCloseable {
    /** In place of a status: no answer until the receiver is closed. */
    static final int SILENCE = -1;

    /** In place of a status: 200, and a body that never ends. */
    static final int ENDLESS = -2;

    /** In place of a status: the connection is closed. */
    static final int HANG_UP = -3;

    public record Call(String id, String timestamp, String signature, String body) {
        JsonPath json() {
            return JsonPath.from(body);
        }

        boolean isSignedWith(String secret) {
            return signature.equals(
                    Signatures.sign(secret, id, Long.parseLong(timestamp), body.getBytes(StandardCharsets.UTF_8)));
        }
    }

    public final List<Call> calls = new CopyOnWriteArrayList<>();
    final Map<String, String> headers = new ConcurrentHashMap<>();

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final HttpServer server;
    private volatile ToIntFunction<Call> status;

    public Receiver(int status) {
        this(status, null);
    }

    /** @param tls null for plain HTTP */
    Receiver(int status, @Nullable SSLContext tls) {
        answer(call -> status);
        InetSocketAddress address = new InetSocketAddress("127.0.0.1", 0);
        try {
            if (tls == null) {
                server = HttpServer.create(address, 0);
            } else {
                HttpsServer secure = HttpsServer.create(address, 0);
                secure.setHttpsConfigurator(new HttpsConfigurator(tls));
                server = secure;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::receive);
        server.setExecutor(threads);
        server.start();
    }

    void answer(ToIntFunction<Call> status) {
        this.status = status;
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + "/hooks/password";
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            Call call = new Call(
                    exchange.getRequestHeaders().getFirst("webhook-id"),
                    exchange.getRequestHeaders().getFirst("webhook-timestamp"),
                    exchange.getRequestHeaders().getFirst("webhook-signature"),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            int answer = status.applyAsInt(call);
            calls.add(call);
            headers.forEach(exchange.getResponseHeaders()::add);
            if (answer > 0) {
                exchange.sendResponseHeaders(answer, -1);
            } else if (answer == ENDLESS) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write('.');
                exchange.getResponseBody().flush();
            }
            if (answer == SILENCE || answer == ENDLESS) {
                closed.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        server.stop(0);
        threads.shutdown();
    }
}

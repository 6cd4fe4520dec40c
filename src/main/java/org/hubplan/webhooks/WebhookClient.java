package org.hubplan.webhooks;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes one signed call to a receiver. It follows no redirect, and reads nothing of the answer but its head. */
final class WebhookClient {
    static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** @param rest how long the receiver asks to be left alone */
    record Answer(Delivery.Attempt attempt, Duration rest) {}

    private final Clock clock;
    private final Duration timeout;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();

    WebhookClient(Clock clock, Duration timeout) {
        this.clock = clock;
        this.timeout = timeout;
    }

    Answer post(String url, String secret, UUID id, byte[] body) throws InterruptedException {
        Instant start = clock.instant();
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Hubplan")
                .header("webhook-id", id.toString())
                .header("webhook-timestamp", Long.toString(start.getEpochSecond()))
                .header("webhook-signature", Signatures.sign(secret, id.toString(), start.getEpochSecond(), body))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        try {
            // The timeout ends with the head, so a body that never ends must not be waited for.
            HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            int status = response.statusCode();
            if (status / 100 == 2) {
                return new Answer(attempt(start, status, null), Duration.ZERO);
            }
            return new Answer(
                    attempt(start, status, refusal(status)),
                    Backoff.rest(status, response.headers().firstValue("Retry-After"), clock.instant()));
        } catch (IOException | IllegalArgumentException failure) {
            return new Answer(attempt(start, null, silence(failure)), Duration.ZERO);
        }
    }

    private Delivery.Attempt attempt(Instant start, @Nullable Integer status, @Nullable String failure) {
        return new Delivery.Attempt(
                start, Duration.between(start, clock.instant()).toMillis(), status, failure);
    }

    private static String refusal(int status) {
        String answered = "The receiver answered " + status + ".";
        if (status == Outbox.GONE) {
            return answered + " It wants no more events, so the webhook was paused.";
        }
        return status / 100 == 3
                ? answered + " Hubplan follows no redirect: give the webhook the final URL."
                : answered;
    }

    /** In Hubplan's own words: an exception's message may quote whatever the receiver sent. */
    private String silence(Exception failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        if (failure instanceof HttpTimeoutException) {
            return "The receiver gave no answer within " + timeout.toSeconds() + " s.";
        }
        if (causes.stream().anyMatch(UnresolvedAddressException.class::isInstance)) {
            return "The host's name could not be resolved.";
        }
        if (causes.stream().anyMatch(SSLException.class::isInstance)) {
            return "TLS failed. Check that the receiver speaks https, with a certificate that this Java trusts.";
        }
        return failure instanceof ConnectException
                ? "No connection could be made."
                : "The connection ended without an HTTP answer.";
    }
}

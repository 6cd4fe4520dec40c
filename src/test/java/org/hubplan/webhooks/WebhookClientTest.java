package org.hubplan.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookClientTest {
    private static final WebhookClient CLIENT = new WebhookClient(Clock.systemUTC(), Duration.ofMinutes(1));

    /** The expected value is from {@code openssl dgst -sha256 -hmac KEY -binary | base64}. */
    @Test
    void signsIdTimeAndBodyWithTheDecodedKey() {
        assertThat(Signatures.sign(
                        "whsec_YSBrZXkgb2YgdGhpcnR5LXR3byBieXRlcywganVzdC4=",
                        "id-1",
                        1_800_000_000,
                        "{\"text\":\"Zürich\"}".getBytes(StandardCharsets.UTF_8)))
                .isEqualTo("v1,GEaaKuI4Iq/8A9Aw5OJ24lcvrDETKzvPT9fOWorYYI0=");
    }

    @Test
    void followsNoRedirect() throws InterruptedException {
        try (Receiver moved = new Receiver(307);
                Receiver target = new Receiver(200)) {
            moved.headers.put("Location", target.url());

            assertThat(post(CLIENT, moved).attempt().failure()).contains("307", "follows no redirect");
            assertThat(target.calls).isEmpty();
        }
    }

    @Test
    void sendsNothingToAReceiverWhoseCertificateItDoesNotTrust(@TempDir Path folder) throws Exception {
        try (Receiver unknown =
                new Receiver(200, SelfSigned.of("127.0.0.1", folder).context())) {
            assertThat(post(CLIENT, unknown).attempt().failure()).contains("TLS failed");
            assertThat(unknown.calls).isEmpty();
        }
    }

    @Test
    void waitsNeitherForABodyNorForEver() throws InterruptedException {
        try (Receiver endless = new Receiver(Receiver.ENDLESS);
                Receiver silent = new Receiver(Receiver.SILENCE);
                Receiver rude = new Receiver(Receiver.HANG_UP)) {
            assertThat(post(CLIENT, endless).attempt().status()).isEqualTo(200);
            assertThat(post(CLIENT, rude).attempt().failure()).contains("without an HTTP answer");
            assertThat(post(new WebhookClient(Clock.systemUTC(), Duration.ofMillis(100)), silent)
                            .attempt()
                            .failure())
                    .contains("no answer within");
        }
    }

    @Test
    void restsAsLongAsTheReceiverAsksUpToAnHour() throws InterruptedException {
        assertThat(Stream.of(500, 502, 504)
                        .map(status -> Backoff.rest(status, Optional.empty(), Instant.EPOCH)
                                .toSeconds()))
                .containsExactly(0L, 5L, 5L);
        try (Receiver busy = new Receiver(429)) {
            assertThat(post(CLIENT, busy).rest()).hasSeconds(5);
            busy.headers.put("Retry-After", "90");
            assertThat(post(CLIENT, busy).rest()).hasSeconds(90);
        }
        Instant now = Instant.parse("2027-01-05T10:00:00Z");
        assertThat(Stream.of(
                                "Tue, 05 Jan 2027 10:02:00 GMT",
                                "Tue, 05 Jan 2027 09:00:00 GMT",
                                "999999999999999999",
                                "soon")
                        .map(value -> Backoff.rest(503, Optional.of(value), now).toSeconds()))
                .containsExactly(120L, 0L, 3600L, 0L);
    }

    @Test
    void retriesAfterFiveSecondsAndThenForADay() {
        List<Duration> pauses = IntStream.range(1, 100)
                .mapToObj(failures -> Backoff.after(failures, 0))
                .flatMap(Optional::stream)
                .toList();

        assertThat(pauses).isSorted().startsWith(Duration.ofSeconds(5));
        assertThat(pauses.stream().reduce(Duration.ZERO, Duration::plus).toHours())
                .isEqualTo(24);
    }

    @Test
    void aReceiverThatKeepsFailingIsTriedEveryFiveMinutes() {
        assertThat(IntStream.of(4, 5, 6, 7, 8, 1000)
                        .mapToObj(failures -> Backoff.ofReceiver(failures).toSeconds()))
                .containsExactly(0L, 5L, 15L, 60L, 300L, 300L);
    }

    private static WebhookClient.Answer post(WebhookClient client, Receiver receiver) throws InterruptedException {
        return client.post(receiver.url(), Signatures.newSecret(), UUID.randomUUID(), new byte[] {'{', '}'});
    }
}

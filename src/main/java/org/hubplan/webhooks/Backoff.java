package org.hubplan.webhooks;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** When a delivery is tried again, and when its receiver is. */
final class Backoff {
    /** Together a little over a day. */
    private static final List<Duration> PAUSES = List.of(
            Duration.ofSeconds(5),
            Duration.ofSeconds(15),
            Duration.ofMinutes(1),
            Duration.ofMinutes(5),
            Duration.ofMinutes(30),
            Duration.ofHours(2),
            Duration.ofHours(4),
            Duration.ofHours(8),
            Duration.ofHours(10));

    /** What has waited this long for a receiver that fails all the while is given up, tried or not. */
    static final Duration LONGEST_WAIT = Duration.ofDays(1);

    /** Fewer failures in a row may be the fault of single events, which must hold up no others. */
    private static final int FAILURES_BEFORE_REST = 5;

    /** A receiver that is down is tried after the first so many pauses, and then always after the last of those. */
    private static final int PAUSES_OF_RECEIVER = 4;

    private static final Duration LONGEST_REST = Duration.ofHours(1);

    /** Too Many Requests, Bad Gateway and Gateway Timeout, on which the specification asks a sender to slow down. */
    private static final Set<Integer> OVERLOADED = Set.of(429, 502, 504);

    private Backoff() {}

    /**
     * Empty once it is time to give up.
     *
     * @param jitter from 0 to 1; adds up to a tenth, so that what failed together does not return together
     */
    static Optional<Duration> after(int failures, double jitter) {
        if (failures > PAUSES.size()) {
            return Optional.empty();
        }
        Duration pause = PAUSES.get(failures - 1);
        return Optional.of(pause.plusMillis((long) (pause.toMillis() * jitter / 10)));
    }

    /** How long a receiver is sent nothing after so many failed calls in a row. */
    static Duration ofReceiver(int failures) {
        return failures < FAILURES_BEFORE_REST
                ? Duration.ZERO
                : PAUSES.get(Math.min(failures - FAILURES_BEFORE_REST, PAUSES_OF_RECEIVER - 1));
    }

    /** How long a receiver that has refused an event wants to be sent nothing at all. */
    static Duration rest(int status, Optional<String> retryAfter, Instant now) {
        Duration asked = retryAfter
                .flatMap(value -> parse(value.strip(), now))
                .orElse(OVERLOADED.contains(status) ? PAUSES.get(0) : Duration.ZERO);
        return asked.isNegative() ? Duration.ZERO : Collections.min(List.of(asked, LONGEST_REST));
    }

    private static Optional<Duration> parse(String retryAfter, Instant now) {
        try {
            return Optional.of(
                    retryAfter.matches("\\d{1,18}")
                            ? Duration.ofSeconds(Long.parseLong(retryAfter))
                            : Duration.between(
                                    now, ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)));
        } catch (DateTimeException malformed) {
            return Optional.empty();
        }
    }
}

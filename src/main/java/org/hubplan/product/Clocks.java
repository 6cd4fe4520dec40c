package org.hubplan.product;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;
import java.time.Duration;

final class Clocks {
    private Clocks() {}

    /** PostgreSQL keeps microseconds, so a time from this clock reads back as it was written. */
    @Produces
    @ApplicationScoped
    static Clock clock() {
        return Clock.tick(Clock.systemUTC(), Duration.ofNanos(1000));
    }
}

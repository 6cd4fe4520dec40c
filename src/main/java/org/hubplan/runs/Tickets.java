package org.hubplan.runs;

import java.time.Instant;

/**
 * Calls workers to the queue. A ticket names no run: whichever worker gets it takes the most urgent run that is due,
 * so a ticket too many does no harm.
 */
public interface Tickets {
    /** Sends one worker to the queue at that time, provided that the caller's transaction commits. */
    void issue(Instant dueAt);
}

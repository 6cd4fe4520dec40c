package org.hubplan.runs;

import java.time.Instant;

/**
 * Calls workers to the queue. A ticket names no run: the worker that gets it takes the most urgent run that is due, and
 * passes a ticket on if it leaves before the queue is empty. So a ticket too many does no harm, and a long queue needs
 * only a few.
 */
public interface Tickets {
    /** Sees that a worker comes to the queue at that time, provided that the caller's transaction commits. */
    void issue(Instant dueAt);
}

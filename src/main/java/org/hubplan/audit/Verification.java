package org.hubplan.audit;

import org.jspecify.annotations.Nullable;

/**
 * The state of the record at one moment.
 *
 * @param events how many events are stored
 * @param coveredItems how many revisions, results, decisions and other items were hashed again
 * @param head the newest event's hash, to note down outside the database
 * @param notedHeadSequence the event that has the hash noted earlier, if one was given and found
 */
public record Verification(
        boolean intact,
        long events,
        long coveredItems,
        String head,
        @Nullable Long notedHeadSequence,
        @Nullable ChainBreak firstBreak) {}

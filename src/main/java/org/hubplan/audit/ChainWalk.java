package org.hubplan.audit;

import org.jspecify.annotations.Nullable;

/** Follows the events in order and checks each link. */
final class ChainWalk {
    private final @Nullable String notedHead;

    private long events;
    private long sequence;
    private String head = AuditEvent.ORIGIN;
    private @Nullable Long notedHeadSequence;
    private @Nullable ChainBreak firstBreak;

    ChainWalk(@Nullable String notedHead) {
        this.notedHead = notedHead;
        this.notedHeadSequence = head.equals(notedHead) ? Long.valueOf(0) : null;
    }

    void visit(AuditEvent event) {
        if (firstBreak == null) {
            firstBreak = check(event);
        }
        events++;
        sequence = event.sequence();
        head = event.hash();
        if (head.equals(notedHead)) {
            notedHeadSequence = sequence;
        }
    }

    private @Nullable ChainBreak check(AuditEvent event) {
        long expected = sequence + 1;
        if (event.sequence() > expected) {
            return new ChainBreak(
                    ChainBreak.Kind.EVENT_MISSING,
                    expected,
                    null,
                    "Event %s is missing: the record goes on with event %s.".formatted(expected, event.sequence()));
        }
        if (event.sequence() < expected || !event.link().matches(event.hash())) {
            return altered(event, "Event %s (%s) does not match its hash.");
        }
        if (!event.previousHash().equals(head)) {
            return altered(event, "Event %s (%s) does not follow from the event before it: one of them was replaced.");
        }
        return null;
    }

    private static ChainBreak altered(AuditEvent event, String detail) {
        return new ChainBreak(
                ChainBreak.Kind.EVENT_ALTERED,
                event.sequence(),
                event.subjectId(),
                detail.formatted(event.sequence(), event.action()));
    }

    /** The verdict on the events visited, together with that on the content. */
    Verification conclude(long coveredItems, @Nullable ChainBreak contentBreak) {
        ChainBreak first = contentBreak == null ? firstBreak : ChainBreak.earlier(firstBreak, contentBreak);
        if (first == null && notedHead != null && notedHeadSequence == null) {
            first = new ChainBreak(
                    ChainBreak.Kind.HEAD_NOT_FOUND,
                    null,
                    null,
                    "No event has the hash " + notedHead + ": the record was cut or rewritten since it was noted.");
        }
        return new Verification(first == null, events, coveredItems, head, notedHeadSequence, first);
    }
}

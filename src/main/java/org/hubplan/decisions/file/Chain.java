package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.audit.ChainLink;
import org.hubplan.decisions.file.Verdict.Flaw;
import org.jspecify.annotations.Nullable;

/** Follows a file's events in constant memory, and notes what they say of its records. */
final class Chain {
    /** Beyond these, more broken links say nothing new. */
    private static final int MOST_BREAKS = 20;

    private final Entries entries;
    private final @Nullable String notedHead;
    private final Map<List<String>, Item.Key> wanted = new HashMap<>();
    private final Map<Item.Key, Voucher> vouchers = new HashMap<>();
    private @Nullable String decidedNetwork;
    private final @Nullable String decisionId;
    private int breaks;

    long events;
    long sequence;
    String head = "";
    boolean hasLaterDecision;

    @Nullable
    Long notedHeadSequence;

    /** The last link up to the noted head that proves nothing about the events before it, or 0. */
    long unprovedLink;

    record Voucher(long sequence, String contentHash) {}

    Chain(Entries entries, Collection<Item.Key> keys, @Nullable String notedHead) {
        this.entries = entries;
        this.notedHead = notedHead;
        keys.forEach(key -> wanted.put(List.of(key.kind().toString(), key.id(), String.valueOf(key.part())), key));
        decisionId = keys.stream()
                .filter(key -> key.kind() == Kind.DECISION)
                .map(Item.Key::id)
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Voucher voucher(Item.Key key) {
        return vouchers.get(key);
    }

    Chain follow(InputStream in) throws IOException {
        try (JsonParser json = JsonFields.STRICT.createParser(in)) {
            for (JsonFields line = JsonFields.next(json); line != null; line = JsonFields.next(json)) {
                EventLine event = EventLine.read(line);
                link(event);
                if (event.isWhole()) {
                    note(line);
                } else {
                    noteBare(event.link());
                }
            }
        }
        return this;
    }

    private void link(EventLine event) throws Malformed {
        long number = event.sequence();
        String name = "event %s (%s)"
                .formatted(number, event.isWhole() ? event.fields().text("action") : "a bare link");
        if (!event.matchesItsHash()) {
            report(Flaw.EVENT_ALTERED, "has " + name + ", which does not match its hash");
        } else if (events > 0 && number > sequence + 1) {
            report(Flaw.EVENT_MISSING, "lacks event %s: it goes on with %s".formatted(sequence + 1, name));
        } else if (events > 0 && (number <= sequence || !event.previousHash().equals(head))) {
            report(Flaw.EVENT_ALTERED, "has " + name + ", which does not follow from the event before it");
        }
        events++;
        sequence = number;
        head = event.hash();
        if (event.link() == null && notedHeadSequence == null) {
            unprovedLink = number;
        }
        if (head.equals(notedHead)) {
            notedHeadSequence = number;
        }
    }

    /** Or a withdrawal or a later decision could be hidden under a head that still holds. */
    private void noteBare(@Nullable ChainLink link) {
        if (link != null && decidedNetwork != null && link.isOn(decidedNetwork)) {
            report(Flaw.EVENT_MISSING, "hides event %s, which is on the decision's network".formatted(sequence));
        }
    }

    private void note(JsonFields event) throws Malformed {
        String kind = event.optional("contentKind");
        if (kind == null) {
            return;
        }
        String subject = event.text("subjectId");
        Item.Key key = wanted.get(List.of(kind, subject, event.text("contentPart")));
        // The first counts: an event that is appended after a noted head must not vouch for something else instead.
        if (key != null && vouchers.putIfAbsent(key, new Voucher(sequence, event.text("contentHash"))) != null) {
            report(Flaw.EVENT_ALTERED, "has event %s, which vouches for %s a second time".formatted(sequence, key));
        }
        if (kind.equals(Kind.DECISION.toString())) {
            if (subject.equals(decisionId)) {
                decidedNetwork = event.text("networkId");
            } else {
                hasLaterDecision |= event.text("networkId").equals(decidedNetwork);
            }
        }
    }

    private void report(Flaw kind, String detail) {
        if (breaks++ < MOST_BREAKS) {
            entries.report(kind, EntryNames.EVENTS, detail);
        }
    }
}

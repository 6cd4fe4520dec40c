package org.hubplan.decisions.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.decisions.file.Verdict.Flaw;
import org.jspecify.annotations.Nullable;

/** A file's records, each held against the event that vouches for it. */
final class Records {
    final Chain chain;

    private final Entries entries;
    private final Map<String, Hashed> read = new LinkedHashMap<>();
    private final boolean isChainRead;

    private record Hashed(Item item, String hash) {}

    Records(Entries entries, @Nullable String notedHead) throws IOException {
        this.entries = entries;
        read(EntryNames.DECISION, Kind.DECISION);
        if (entries.has(EntryNames.WITHDRAWAL)) {
            read(EntryNames.WITHDRAWAL, Kind.WITHDRAWAL);
        }
        readRun(EntryNames.RUN);
        Hashed request = read.get(EntryNames.RUN + EntryNames.REQUEST);
        if (request != null && request.item().fields().optional("currentFromRun") != null) {
            readRun(EntryNames.TODAY);
        }
        List<Item.Key> keys = new ArrayList<>();
        for (Hashed record : read.values()) {
            Item.Key key = record.item().key();
            keys.add(key);
            if (key.kind() == Kind.DECISION) {
                keys.add(new Item.Key(Kind.WITHDRAWAL, key.id(), 0));
            }
        }
        chain = new Chain(entries, keys, notedHead);
        isChainRead = entries.read(EntryNames.EVENTS, chain::follow) != null;
    }

    private void readRun(String folder) throws IOException {
        read(folder + EntryNames.REQUEST, Kind.REQUEST);
        read(folder + EntryNames.REVISION, Kind.REVISION);
        read(folder + EntryNames.RESULT, Kind.RESULT);
    }

    private void read(String name, Kind kind) throws IOException {
        Hashed record = entries.read(name, in -> {
            Item item = Item.read(kind, JsonFields.read(in));
            return new Hashed(item, item.hash());
        });
        if (record != null) {
            read.put(name, record);
        }
    }

    /** Whether the events could be followed to their end. */
    boolean isChainRead() {
        return isChainRead;
    }

    /**
     * Null after a fault.
     *
     * @param named the record that another says this must be
     */
    @Nullable
    Item intact(String name, Item.@Nullable Key named) {
        Hashed record = read.get(name);
        if (record == null || !isChainRead) {
            return null;
        }
        Item.Key key = record.item().key();
        Chain.Voucher voucher = chain.voucher(key);
        if (named != null && !named.equals(key)) {
            entries.report(Flaw.CONTENT_ALTERED, name, "holds %s, and should hold %s".formatted(key, named));
        } else if (voucher == null) {
            entries.report(Flaw.CONTENT_UNRECORDED, name, "holds %s, for which no event vouches".formatted(key));
        } else if (!voucher.contentHash().equals(record.hash())) {
            entries.report(
                    Flaw.CONTENT_ALTERED,
                    name,
                    "is not the %s that event %s recorded".formatted(key.kind(), voucher.sequence()));
        } else {
            return record.item();
        }
        return null;
    }

    /** The last event that vouches for the decision or for what it rests on. A withdrawal is neither. */
    long lastVoucher() {
        return read.values().stream()
                .map(record -> record.item().key())
                .filter(key -> key.kind() != Kind.WITHDRAWAL)
                .map(chain::voucher)
                .mapToLong(voucher -> voucher == null ? 0 : voucher.sequence())
                .max()
                .orElse(0);
    }
}

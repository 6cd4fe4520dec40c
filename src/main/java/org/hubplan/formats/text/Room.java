package org.hubplan.formats.text;

import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.product.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * Counts what one reader is about to hold, and refuses a network that is past the {@link Limits} or would not fit the
 * heap. Running out of memory instead would also strike the server's other requests. In a server's request, counting
 * draws on the {@link MemoryBudget}, and so may wait or be refused.
 */
public final class Room {
    // Peak sizes while a network is built, with its id index and the sorting of its links.
    private static final long BYTES_PER_SITE = 360;
    private static final long BYTES_PER_LINK = 64;
    private static final long MEBIBYTE = 1 << 20;

    private final long heap = Runtime.getRuntime().maxMemory();
    private final MemoryBudget.@Nullable Share share = MemoryBudget.ofThread();
    private long bytes;
    private long terminals;
    private long concentrators;
    private long links;

    public void addTerminals(long count) {
        terminals += count;
        add("terminals", terminals, Limits.TERMINALS, count * BYTES_PER_SITE);
    }

    public void addConcentrators(long count) {
        concentrators += count;
        add("concentrators", concentrators, Limits.CONCENTRATORS, count * BYTES_PER_SITE);
    }

    public void addLinks(long count) {
        links += count;
        add("links", links, Limits.LINKS, count * BYTES_PER_LINK);
    }

    /** Counts text, or anything else whose size the file decides. */
    public void addBytes(String field, long count) {
        bytes += count;
        if ((share == null ? bytes : share.drawn() + count) > heap / 4 * 3) {
            throw tooLarge(field);
        }
        if (share != null) {
            share.draw(count);
        }
    }

    /** Whether to stop holding more, and only count on: the user should hear of a limit before raising the heap. */
    public boolean isAlmostFull() {
        return (share == null ? bytes : share.drawn()) + MEBIBYTE > heap / 4 * 3;
    }

    public InvalidInputException tooLarge(String field) {
        return new InvalidInputException(
                field,
                ("this input is too large for the %s MiB of memory that Hubplan was given. Raise -Xmx in JAVA_OPTS, or"
                                + " split the network")
                        .formatted(Texts.count(heap / MEBIBYTE)));
    }

    private void add(String table, long total, int most, long size) {
        if (total > most) {
            throw new InvalidInputException(
                    table, "a network may have at most %s %s, and this has more".formatted(Texts.count(most), table));
        }
        addBytes(table, size);
    }
}

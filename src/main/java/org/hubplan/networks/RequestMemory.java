package org.hubplan.networks;

import java.util.Objects;
import org.hubplan.product.MemoryBudget;

/**
 * What a request's work on a revision takes of the {@link MemoryBudget}, beside the network itself. Steps follow each
 * other, so only the largest counts. The figures are live heap, with room for garbage.
 */
public final class RequestMemory {
    private static final String WORK = "work";

    /** A plan by ids, its assessment, and a table or a map of it. */
    private static final long ANSWER_BYTES_PER_SITE = 200;

    private static final long BYTES_PER_NAMED_CHOICE = 80;

    /** The solver's own form of the problem. */
    private static final long SEARCH_BYTES_PER_SITE = 250;

    private static final long SEARCH_BYTES_PER_LINK = 64;

    /** The links on which it works out prices: a few for each terminal, up to the limit of a sparing LinkPicker. */
    private static final long BYTES_PER_PICKED_LINK = 130;

    private static final long PICKED_PER_TERMINAL = 40;
    private static final long LEAST_PICKED_PER_TERMINAL = 3;
    private static final long MOST_PICKED = 800_000;

    private RequestMemory() {}

    /** Every request that loads a revision holds this much. */
    static void holdAnswerAbout(RevisionSummary revision) {
        MemoryBudget.hold(WORK, ANSWER_BYTES_PER_SITE * sites(revision));
    }

    /** For an answer that spells out the loads of several plans, and perhaps their homes too. */
    public static void holdPlansOf(RevisionSummary revision, int plans, boolean withHomes) {
        MemoryBudget.hold(
                "plans", BYTES_PER_NAMED_CHOICE * (withHomes ? sites(revision) : revision.concentratorCount()) * plans);
    }

    /** For a request that has the solver work something out. */
    public static void holdSearchOf(RevisionSummary revision) {
        long terminals = revision.terminalCount();
        long picked = Math.max(
                LEAST_PICKED_PER_TERMINAL * terminals,
                Math.min(MOST_PICKED, terminals * Math.min(PICKED_PER_TERMINAL, revision.concentratorCount())));
        MemoryBudget.hold(
                WORK,
                BYTES_PER_PICKED_LINK * picked
                        + SEARCH_BYTES_PER_SITE * sites(revision)
                        + SEARCH_BYTES_PER_LINK * Objects.requireNonNullElse(revision.linkCount(), 0));
    }

    private static long sites(RevisionSummary revision) {
        return (long) revision.terminalCount() + revision.concentratorCount();
    }
}

package org.hubplan.decisions.file;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What verifying a decision's file has found.
 *
 * @param decision null unless the file is intact
 * @param plansChecked how many plans were costed and held against their limits
 * @param head the hash of the file's last event
 * @param notedHeadSequence the event that has the noted head, if one was given and found
 */
public record Verdict(
        boolean intact,
        @Nullable Adoption decision,
        int plansChecked,
        long events,
        long lastSequence,
        String head,
        @Nullable Long notedHeadSequence,
        List<Fault> faults) {

    /** @param state as of the file's last event: in-force, superseded or withdrawn */
    public record Adoption(
            String id,
            int number,
            String networkName,
            int revision,
            int rank,
            BigDecimal cost,
            BigDecimal unservedDemand,
            String decidedBy,
            String decidedAt,
            String state,
            String rationale) {}

    /** @param entry the name in the ZIP file */
    public record Fault(Flaw kind, String entry, String detail) {}

    /** What is wrong. */
    public enum Flaw {
        EVENT_MISSING,
        EVENT_ALTERED,
        CONTENT_ALTERED,
        CONTENT_MISSING,
        CONTENT_UNRECORDED,
        HEAD_NOT_FOUND,
        LIMIT_BROKEN,
        COST_DIFFERS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}

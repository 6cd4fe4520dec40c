package org.hubplan.decisions;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A person adopting an alternative, with the reason.
 *
 * @param number counts the network's decisions from 1
 * @param state as of now; it follows from later decisions and withdrawals, and is not stored
 * @param supersedes null where no decision was in force
 * @param endedAt when it was superseded or withdrawn
 */
public record Decision(
        UUID id,
        UUID networkId,
        int number,
        int revision,
        UUID runId,
        int rank,
        BigDecimal cost,
        String rationale,
        String decidedBy,
        Instant decidedAt,
        State state,
        @Nullable UUID supersedes,
        @Nullable UUID supersededBy,
        @Nullable Withdrawal withdrawal,
        @Nullable Instant endedAt) {

    /** Whether a decision holds, and why not. */
    @Schema(name = "DecisionState")
    public enum State {
        IN_FORCE,
        SUPERSEDED,
        WITHDRAWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Who took a decision back, when and why. */
    public record Withdrawal(String reason, String withdrawnBy, Instant withdrawnAt) {}
}

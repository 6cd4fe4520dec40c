package org.hubplan.decisions;

import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Adopts an alternative. */
@Schema(requiredProperties = {"runId", "rank", "rationale"})
public record DecisionRequest(
        @Nullable UUID runId,
        @Nullable Integer rank,
        @Nullable String rationale,

        @Schema(
                description = "The id of the decision that you believe is in force, or `none`."
                        + " If somebody has decided since, the answer is 409.")
        @Nullable
        String supersedes) {

    /** As {@code supersedes}: the sender believes that no decision is in force. */
    public static final String NONE = "none";
}

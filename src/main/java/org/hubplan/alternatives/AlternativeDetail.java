package org.hubplan.alternatives;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.UUID;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.PlanDetails;
import org.jspecify.annotations.Nullable;

/**
 * One alternative in full, as it stands in a result.
 *
 * @param summary what sets it apart from rank 1
 * @param figure of a notable plan: what it is best in
 */
public record AlternativeDetail(
        UUID runId,
        int rank,
        @JsonUnwrapped Figures figures,
        @JsonUnwrapped PlanDetails plan,
        @Nullable String summary,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Figure figure) {}

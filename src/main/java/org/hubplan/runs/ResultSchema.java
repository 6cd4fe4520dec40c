package org.hubplan.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hubplan.http.PlanSchema;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Summary;
import org.jspecify.annotations.Nullable;

/** Describes in OpenAPI what {@link org.hubplan.formats.json.ResultJson} streams. A result is too large to build. */
@Schema(name = "Result")
record ResultSchema(
        @JsonUnwrapped Summary summary,
        List<RankedPlan> alternatives,

        @Schema(description = "For each figure that can vary, the best plan found within 1% or `withinPercent`.")
        List<NotableRankedPlan> notable,

        @Schema(description = "Without a plan: the best partial assignment.") @Nullable
        Map<String, String> partialPlan) {

    record NotableRankedPlan(Figure figure, @JsonUnwrapped RankedPlan plan) {}

    record RankedPlan(
            @Schema(description = "One sentence on what sets it apart from rank 1.")
            String summary,

            @JsonUnwrapped PlanSchema plan) {}
}

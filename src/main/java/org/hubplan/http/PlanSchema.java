package org.hubplan.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.PlanDetails;

/** Describes in OpenAPI what {@code ResultJson} writes of every plan. */
public record PlanSchema(
        @Schema(description = "A notable plan has a number from 1001, which serves wherever a rank does.")
        int rank,

        @JsonUnwrapped Figures figures,
        @JsonUnwrapped PlanDetails plan) {}

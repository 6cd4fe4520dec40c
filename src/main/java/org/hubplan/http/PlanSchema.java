package org.hubplan.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;

/** Describes in OpenAPI what {@code ResultJson} writes of every plan. */
public record PlanSchema(
        @Schema(description = "A notable plan has a number from 1001, which serves wherever a rank does.")
        int rank,

        @JsonUnwrapped Figures figures,

        @Schema(description = "Terminal id to concentrator id, for the served terminals.")
        Map<String, String> assignment,

        @Schema(description = "The ids of the terminals without a home.")
        List<String> unserved,

        @Schema(description = "Terminal id to the id of its backup concentrator.")
        Map<String, String> backups,

        @Schema(description = "Concentrator id to the name of its size, for those in use that have sizes.")
        Map<String, String> sizes,

        @Schema(description = "By concentrator id, growth included.")
        Map<String, BigDecimal> loads,

        @Schema(description = "By the name of a further resource, then by concentrator id.")
        Map<String, Map<String, BigDecimal>> resourceLoads,

        List<Move> moveList) {}

package org.hubplan.alternatives;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.Map;
import java.util.UUID;
import org.hubplan.model.result.Figures;
import org.jspecify.annotations.Nullable;

/**
 * An item of a list of alternatives.
 *
 * @param rank within its run
 * @param figures measured against the best plan of the list's run or runs, whatever the filter
 * @param loads by concentrator id, where asked for
 * @param assignment terminal id to concentrator id, where asked for
 */
public record ListedAlternative(
        UUID runId,
        int rank,
        @JsonUnwrapped Figures figures,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, BigDecimal> loads,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> assignment) {}

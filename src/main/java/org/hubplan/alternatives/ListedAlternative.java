package org.hubplan.alternatives;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.List;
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
 * @param assignment terminal id to concentrator id, where asked for; the next three come with it
 * @param resourceLoads come with the loads
 * @param summary what sets it apart from rank 1; not in a list across runs, which is measured against another plan
 */
public record ListedAlternative(
        UUID runId,
        int rank,
        @JsonUnwrapped Figures figures,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, BigDecimal> loads,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> assignment,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> unserved,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> backups,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> sizes,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Map<String, BigDecimal>> resourceLoads,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String summary) {}

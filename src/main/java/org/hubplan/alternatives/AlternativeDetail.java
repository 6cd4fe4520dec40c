package org.hubplan.alternatives;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Move;

/**
 * One alternative in full, as it stands in a result.
 *
 * @param assignment terminal id to concentrator id
 * @param loads by concentrator id, growth included
 * @param moveList the terminals that leave today's concentrator
 */
public record AlternativeDetail(
        UUID runId,
        int rank,
        @JsonUnwrapped Figures figures,
        Map<String, String> assignment,
        Map<String, BigDecimal> loads,
        List<Move> moveList) {}

package org.hubplan.runs;

import java.util.UUID;
import org.hubplan.model.result.Figures;

/** A stored alternative without its plan. */
public record RankedFigures(UUID runId, int rank, Figures figures) {}

package org.hubplan.model.result;

import org.hubplan.model.Plan;

/** A plan in a ranked list; rank 1 is the best. Its loads come from the checker, being too many to keep. */
public record Alternative(int rank, Plan plan, Figures figures) {}

package org.hubplan.runs;

import java.util.UUID;

/**
 * A worker's right to write to a run. It lapses when the run leaves the worker, for whatever reason.
 *
 * @param number counts the run's starts, so it tells apart even two stays of one attempt
 */
public record Claim(UUID runId, int number) {}

package org.hubplan.runs;

import java.util.List;
import org.hubplan.model.result.Result;

/**
 * What a worker has to store for a run.
 *
 * @param resumed whether the search went on from a checkpoint
 */
public record SolveReport(Result result, List<ProgressPoint> curve, boolean resumed) {}

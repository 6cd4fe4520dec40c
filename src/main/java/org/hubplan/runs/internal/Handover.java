package org.hubplan.runs.internal;

import org.hubplan.runs.RunQueue;
import org.jspecify.annotations.Nullable;

/** Whether a result was stored, and the run that its worker has taken next. */
public record Handover(boolean stored, RunQueue.@Nullable Taken next) {}

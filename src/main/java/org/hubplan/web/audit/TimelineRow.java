package org.hubplan.web.audit;

import org.hubplan.decisions.Decision;
import org.hubplan.decisions.TimelineEntry;
import org.hubplan.runs.Run;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a timeline with what it is about, so that the page can word it as it does everywhere else.
 *
 * @param run only for a run's own entry
 */
public record TimelineRow(
        TimelineEntry entry, @Nullable Run run, @Nullable Decision decision) {}

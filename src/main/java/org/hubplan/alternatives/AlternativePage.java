package org.hubplan.alternatives;

import java.util.List;
import org.hubplan.runs.RunRequest;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a filtered, sorted list.
 *
 * @param next the cursor of the stretch after this one; null at the end
 * @param total how many alternatives fit the filter
 * @param runRequest where none fits and rules can express a part of the filter: a run that would search for one
 */
public record AlternativePage(
        List<ListedAlternative> items,
        @Nullable String next,
        int total,
        @Nullable RunRequest runRequest) {}

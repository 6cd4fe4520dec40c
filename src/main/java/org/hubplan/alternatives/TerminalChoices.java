package org.hubplan.alternatives;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * Where a terminal goes across a run's alternatives.
 *
 * @param settled whether they agree on it, and it is proved that no plan within 1% of rank 1 (or within the run's {@code
 *     withinPercent}) homes it otherwise
 * @param choices the most frequent first
 * @param unserved how many of them leave it without a home
 * @param agreed whether all of them give it the same concentrator, or all leave it unserved
 */
public record TerminalChoices(String terminal, boolean settled, List<Choice> choices, int unserved, boolean agreed) {

    /**
     * @param count the alternatives that put the terminal here
     * @param percent the same as a share of all
     * @param bestRank the best of those alternatives
     */
    @Schema(name = "TerminalChoice")
    public record Choice(String concentrator, int count, double percent, int bestRank) {}
}

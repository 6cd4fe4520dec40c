package org.hubplan.model.result;

import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a search gives. The plans stand apart from the summary because they address sites by index, so they
 * need their network to be read.
 *
 * @param alternatives checked plans, best first
 * @param partialPlan where a search found no plan, the one within all limits that leaves the fewest terminals over
 * @param notable for each figure that can vary, the best plan found that costs little more than rank 1, under its
 *     {@link Figure#notableRank}. It may be one of the ranked plans
 */
public record Result(
        Summary summary,
        List<Alternative> alternatives,
        @Nullable Plan partialPlan,
        List<Alternative> notable) {
    public Result {
        alternatives = List.copyOf(alternatives);
        notable = List.copyOf(notable);
    }

    /** The ranked plans and then the notable ones. */
    public List<Alternative> rankedAndNotable() {
        return Stream.concat(alternatives.stream(), notable.stream()).toList();
    }
}

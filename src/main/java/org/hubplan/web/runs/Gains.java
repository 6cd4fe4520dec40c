package org.hubplan.web.runs;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.util.List;
import org.hubplan.alternatives.LongerSearch;
import org.hubplan.model.result.Outcome;
import org.hubplan.runs.Run;
import org.jspecify.annotations.Nullable;

/** What a plan without a proof may still leave to gain. Templates call these as {@code gain:amount(cost, bound)}. */
@TemplateExtension(namespace = "gain")
public final class Gains {
    private Gains() {}

    /** As an amount, since beside one huge cost a sum that matters is a percentage that rounds to nothing. */
    public static @Nullable BigDecimal amount(@Nullable BigDecimal cost, @Nullable BigDecimal bound) {
        return cost == null || bound == null || cost.compareTo(bound) <= 0 ? null : cost.subtract(bound);
    }

    public static boolean isUnproved(Run run) {
        return run.state().hasEnded() && run.outcome() == Outcome.FEASIBLE;
    }

    public static List<Double> longerLimits(Run run) {
        return LongerSearch.limitsFor(run);
    }
}

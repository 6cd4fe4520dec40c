package org.hubplan.model;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The links and uplinks of one plan, or of one period of a programme, as the {@link Checker} prices them. */
public final class PlanLinks {
    private final Plan plan;
    private final CheckerLinks links;
    private final Map<Integer, PricedLink> uplinks;
    private final @Nullable Cabling cabling;

    PlanLinks(Plan plan, CheckerLinks links, Map<Integer, PricedLink> uplinks, @Nullable Cabling cabling) {
        this.plan = plan;
        this.links = links;
        this.uplinks = uplinks;
        this.cabling = cabling;
    }

    /** The decisions of this period. */
    public Plan plan() {
        return plan;
    }

    /** Null for a terminal without a home. */
    public @Nullable PricedLink home(int terminal) {
        int home = plan.concentratorOf(terminal);
        return home == Network.NONE
                ? null
                : links.use(terminal, home, false, cabling).link();
    }

    public @Nullable PricedLink backup(int terminal) {
        int backup = plan.backupOf(terminal);
        return backup == Network.NONE
                ? null
                : links.use(terminal, backup, true, null).link();
    }

    public @Nullable PricedLink uplink(int concentrator) {
        return uplinks.get(concentrator);
    }

    /** The load that the terminal brings to its home or, without one, its own grown demand. */
    public BigDecimal demand(int terminal) {
        PricedLink home = home(terminal);
        return Decimals.tidy(home == null ? links.demand(terminal) : home.load());
    }

    /** Null without trenches. */
    public @Nullable Cabling cabling() {
        return cabling;
    }
}

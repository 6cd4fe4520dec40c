package org.hubplan.solver.reduction;

import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The one place in the solver that decides whether a link of the network may be used. */
public final class LinkRules {
    /** Why a link may not be used. */
    public enum Exclusion {
        CLOSED,
        PINNED_ELSEWHERE,
        FORBIDDEN,
        TOO_DEAR,
        TOO_LONG
    }

    private final Scenario scenario;
    private final long dearest;
    private final long longest;

    public LinkRules(Scenario scenario) {
        this.scenario = scenario;
        dearest = millionths(scenario.rules().maxLinkCost());
        longest = millionths(scenario.rules().maxLinkLength());
    }

    private static long millionths(@Nullable Double most) {
        return most == null ? Long.MAX_VALUE : Decimals.millionths(most);
    }

    /**
     * Null where the link may be used.
     *
     * @param cost the link's cost in its own unit, in millionths
     */
    public @Nullable Exclusion exclusion(int terminal, int site, long cost, boolean backup) {
        int pin = backup ? Network.NONE : scenario.pin(terminal);
        if (scenario.isClosed(site)) {
            return Exclusion.CLOSED;
        } else if (pin != Network.NONE && pin != site) {
            return Exclusion.PINNED_ELSEWHERE;
        } else if (scenario.isForbidden(terminal, site)) {
            return Exclusion.FORBIDDEN;
        } else if (cost > dearest) {
            return Exclusion.TOO_DEAR;
        } else if (longest == Long.MAX_VALUE) {
            return null;
        }
        Network network = scenario.network();
        long length = network.links() == null ? cost : Decimals.millionths(network.linkLength(terminal, site));
        return length > longest ? Exclusion.TOO_LONG : null;
    }

    /** False where every link to the site is excluded, whatever its terminal. */
    public boolean mayHaveLinks(int site) {
        return !scenario.isClosed(site);
    }

    /** Whether a link's site alone decides if it may be used. */
    public boolean treatsTerminalsAlike() {
        return Math.min(dearest, longest) == Long.MAX_VALUE
                && scenario.rules().pinned() == null
                && scenario.rules().forbidden() == null;
    }

    /** Where a metric gives the costs, no link that may be used is longer. */
    public double longestLink() {
        return (double) Math.min(dearest, longest) / 1e6;
    }
}

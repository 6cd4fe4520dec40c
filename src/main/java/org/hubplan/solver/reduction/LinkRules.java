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
        TOO_LONG
    }

    private final Scenario scenario;
    private final long longest;

    public LinkRules(Scenario scenario) {
        this.scenario = scenario;
        Double most = scenario.rules().maxLinkCost();
        longest = most == null ? Long.MAX_VALUE : Decimals.millionths(most);
    }

    /**
     * Null where the link may be used.
     *
     * @param length the link's cost in its own unit, in millionths
     */
    public @Nullable Exclusion exclusion(int terminal, int site, long length, boolean backup) {
        int pin = backup ? Network.NONE : scenario.pin(terminal);
        if (scenario.isClosed(site)) {
            return Exclusion.CLOSED;
        } else if (pin != Network.NONE && pin != site) {
            return Exclusion.PINNED_ELSEWHERE;
        } else if (scenario.isForbidden(terminal, site)) {
            return Exclusion.FORBIDDEN;
        }
        return length > longest ? Exclusion.TOO_LONG : null;
    }

    /** False where every link to the site is excluded, whatever its terminal. */
    public boolean mayHaveLinks(int site) {
        return !scenario.isClosed(site);
    }

    /** Whether a link's site alone decides if it may be used. */
    public boolean treatsTerminalsAlike() {
        return longest == Long.MAX_VALUE
                && scenario.rules().pinned() == null
                && scenario.rules().forbidden() == null;
    }

    /** No link that may be used is longer, in its own unit. */
    public double longestLink() {
        return (double) longest / 1e6;
    }
}

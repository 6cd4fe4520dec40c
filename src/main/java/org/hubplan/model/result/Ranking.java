package org.hubplan.model.result;

import java.util.Locale;

/** How sure the order of the alternatives is. */
public enum Ranking {
    /** No cheaper plan can take any rank. */
    PROVED,
    BEST_FOUND;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

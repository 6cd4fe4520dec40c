package org.hubplan.model.result;

import java.util.Locale;

/** Why there are fewer alternatives than were asked for. */
public enum Shortfall {
    /** It is proved that no further plan is different enough and cheap enough. */
    NO_MORE_EXIST,
    NO_MORE_FOUND;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

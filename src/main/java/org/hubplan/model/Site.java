package org.hubplan.model;

import org.jspecify.annotations.Nullable;

/** What terminals and concentrators have in common. */
public sealed interface Site permits Terminal, Concentrator {
    String id();

    @Nullable
    String name();

    @Nullable
    Position position();
}

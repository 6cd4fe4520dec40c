package org.hubplan.model;

import org.jspecify.annotations.Nullable;

/**
 * A site that must be homed on one concentrator.
 *
 * @param demand may be absent only where each of the terminal's links has its own
 * @param current the id of today's concentrator
 */
public record Terminal(
        String id,
        @Nullable String name,
        @Nullable Position position,
        @Nullable Double demand,
        @Nullable String current)
        implements Site {}

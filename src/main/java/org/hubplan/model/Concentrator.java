package org.hubplan.model;

import org.jspecify.annotations.Nullable;

/**
 * A hub that serves terminals up to its capacity.
 *
 * @param openingCost paid once if the site serves any terminal
 */
public record Concentrator(
        String id, @Nullable String name, @Nullable Position position, double capacity, double openingCost)
        implements Site {}

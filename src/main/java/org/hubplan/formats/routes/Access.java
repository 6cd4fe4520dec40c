package org.hubplan.formats.routes;

import org.hubplan.model.Position;

/**
 * Where a site joins the routes.
 *
 * @param point the nearest point on any line
 * @param leg the straight way from the site to that point
 * @param slot the point lies between this slot of its stretch and the next
 * @param start the junction at which the stretch starts
 * @param toStart the cost from the point to that junction
 * @param along the length from that junction to the point
 */
public record Access(
        Position point,
        double leg,
        int stretch,
        int slot,
        int start,
        double toStart,
        int end,
        double toEnd,
        double along) {}

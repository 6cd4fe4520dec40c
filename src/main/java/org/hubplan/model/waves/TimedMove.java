package org.hubplan.model.waves;

import org.jspecify.annotations.Nullable;

/**
 * A terminal that leaves today's concentrator for another, and when. Waves count from 1, and the moves of one wave may
 * be made in any order.
 *
 * @param wave in which it arrives
 * @param leavingWave in which it leaves; earlier than {@code wave} only with {@code via} or {@code outage}
 * @param via the third concentrator that serves it in between
 * @param outage whether it is without service in between, since no third concentrator was found to have room
 */
public record TimedMove(
        String terminal,
        String from,
        String to,
        int wave,
        int leavingWave,
        @Nullable String via,
        boolean outage) {}

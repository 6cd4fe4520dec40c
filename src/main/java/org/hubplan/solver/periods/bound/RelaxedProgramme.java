package org.hubplan.solver.periods.bound;

import java.util.Arrays;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Timeline;
import org.jspecify.annotations.Nullable;

/** The solution of one evaluation of the relaxation, in which a client may have any number of links. */
final class RelaxedProgramme {
    /** Per link: 1 or 0. */
    final byte[] uses;

    /** The links that it uses, and the clients that it sends outside the core. */
    final int[] taken;

    final int[] elsewhere;
    int takenCount;
    int elsewhereCount;

    /** Per cell. */
    final int[] option;

    final int[] level;

    private final CoreLinks core;
    private final Horizon horizon;

    RelaxedProgramme(CoreLinks core) {
        this.core = core;
        horizon = core.horizon;
        uses = new byte[core.links];
        taken = new int[core.links];
        elsewhere = new int[horizon.clients];
        option = new int[horizon.cells()];
        level = new int[horizon.cells()];
        Arrays.fill(option, Timeline.OFF);
    }

    void clear() {
        while (takenCount > 0) {
            uses[taken[--takenCount]] = 0;
        }
        elsewhereCount = 0;
    }

    void take(int link) {
        uses[link] = 1;
        taken[takenCount++] = link;
    }

    void equip(int cell, int atOption, int atLevel) {
        option[cell] = atOption;
        level[cell] = atLevel;
    }

    /** Null unless each client has exactly one link of the core. */
    @Nullable
    Timeline toProgramme() {
        if (takenCount != horizon.clients) {
            return null;
        }
        Timeline programme = Timeline.empty(horizon);
        for (int index = 0; index < takenCount; index++) {
            int client = core.client[taken[index]];
            if (programme.site[client] != Timeline.UNPLACED) {
                return null;
            }
            programme.site[client] = core.site[taken[index]];
        }
        System.arraycopy(option, 0, programme.option, 0, option.length);
        return programme;
    }
}
